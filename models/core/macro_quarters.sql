-- One row per series, place and quarter.
{{ series_by_period('quarter', 3) }}
