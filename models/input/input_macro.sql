-- One row per series, place and period.
select
    series,
    geo,
    period,
    value,
    frequency,
    source_file,
    source_line
from {{ ref('stg_macro') }}
where not is_superseded
