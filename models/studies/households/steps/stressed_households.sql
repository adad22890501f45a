-- One row per household, implicate and scenario. A view: recomputing it is cheaper than storing it.
{{ config(materialized='view') }}
{{ after('check_household_samples') }}
with shocked as (
    select
        households.household_id,
        households.implicate,
        scenarios.scenario,
        households.weight,
        households.tercile,
        households.tenure,
        households.mortgage_debt,
        households.consumer_debt,
        households.floating_balance,
        households.assumed_items,
        households.is_floating_assumed,
        scenarios.scenario_set,
        scenarios.rate_shock,
        scenarios.moves_rates,
        households.debt_service / households.income as initial_dsti,
        {{ shocked_budget() }},
        households.food * greatest(scenarios.food_shock, 0) as food_rise,
        households.utilities * greatest(scenarios.energy_shock, 0) as energy_rise
    from {{ ref('stress_sample') }} as households
    cross join {{ ref('stress_scenarios') }} as scenarios
)

select
    *,
    {{ budget_ratios() }},
    {{ positive_part('debt_service + consumption - income') }} as excess
from shocked
