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
        households.income * (1 + scenarios.income_shock) as income,
        households.debt_service + {{ scaled_by('scenarios.rate_shock', 'households.floating_balance') }}
            as debt_service,
        households.food * (1 + scenarios.food_shock) as food,
        households.utilities * (1 + scenarios.energy_shock) as utilities,
        households.rent * (1 + scenarios.inflation_shock) as rent,
        households.other_consumption * (1 + scenarios.inflation_shock) as other_consumption,
        households.food * greatest(scenarios.food_shock, 0) as food_rise,
        households.utilities * greatest(scenarios.energy_shock, 0) as energy_rise
    from {{ ref('stress_sample') }} as households
    cross join {{ ref('stress_scenarios') }} as scenarios
)

select
    *,
    food + utilities + rent as essentials,
    essentials + other_consumption as consumption,
    debt_service / income as dsti,
    (debt_service + essentials) / income as dsecti,
    (debt_service + consumption) / income as dstcti,
    {{ positive_part('debt_service + consumption - income') }} as excess
from shocked
