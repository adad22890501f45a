-- One row per scenario.
{{ config(alias='scenarios') }}
select
    scenarios.scenario,
    scenarios.origin,
    scenarios.reporting_month,
    scenarios.lowest_price_change,
    scenarios.unemployment_rise_pct,
    coalesce(weights.weight, 0) as provision_weight
from {{ ref('scenario_catalogue') }} as scenarios
left join {{ ref('provision_weights') }} as weights on scenarios.scenario = weights.scenario
