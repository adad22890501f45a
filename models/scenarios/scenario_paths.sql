-- One row per scenario, series, place and month, from the reporting month on.
with months as (
    select
        * exclude (path),  -- noqa: RF02
        unnest(path) as value,
        generate_subscripts(path, 1) - 1 as months_on
    from {{ ref('draw_scenarios') }}
)

select
    scenario,
    series,
    geo,
    {{ add_months('first_month', 'months_on') }} as month,
    value,
    case when months_on = 0 then start_source when months_on <= n_months_given then source else 'long_run' end as source
from months
order by scenario, series, geo, month
