-- One row per series, place and month.
{{ series_by_period('month', 1) }}
