-- One row per scenario: where it came from, how hard it is, and what was assumed in drawing it.
with paths as (
    select
        *,
        list_min(path[1:61]) / path[1] - 1 as lowest_growth,
        list_max(path[1:61]) - path[1] as highest_rise,
        geo in (select places.country from {{ ref('scenario_book') }} as places) as is_country
    from {{ ref('draw_scenarios') }}
)

select
    scenario,
    any_value(origin) as origin,
    any_value(first_month) as reporting_month,
    min(lowest_growth) filter (where is_country and series = 'hpi_nominal') as lowest_price_change,
    max(highest_rise) filter (where is_country and series = 'unemployment_pct') as unemployment_rise_pct,
    any_value(note) as note,
    any_value(warning) as warning
from paths
group by scenario
