-- One row per place and quarter: the series that the probits can use.
with series as (
    select
        series,
        geo,
        quarter,
        value
    from {{ ref('macro_quarters') }}
    where series in ('unemployment_pct', 'mortgage_rate_pct')
    union all
    select
        'hpi_nominal' as series,
        geo,
        quarter,
        relative_price as value
    from {{ ref('held_prices') }}
)

select
    places.country,
    places.place,
    series.quarter,
    max(series.value) filter (where series.series = 'unemployment_pct') as unemployment_pct,
    max(series.value) filter (where series.series = 'mortgage_rate_pct') as mortgage_rate_pct,
    max(series.value) filter (where series.series = 'hpi_nominal') as relative_price
from {{ ref('place_series') }} as places
inner join series on places.series = series.series and places.geo = series.geo
group by places.country, places.place, series.quarter
