-- One row per policy, shocked scenario, household and implicate: what the policy gives it. Null is unknown.
{{ config(materialized='view') }}
with households as not materialized (
    select * from {{ ref('stressed_households') }}
    where scenario != 'initial'
),

living_cost_policies as (
    select
        policy,
        test,
        max_tercile,
        transfer,
        shield_pct / 100 as shield,
        fuel_share_pct / 100 * fuel_cut_pct / 100
        + electricity_share_pct / 100 * (1 - (100 + reduced_vat_pct) / (100 + electricity_vat_pct)) as utility_cut
    from {{ ref('living_cost_policies') }}
),

living_cost_reliefs as (
    select
        households.*,
        policies.policy,
        policies.test,
        cast(policies.max_tercile = 3 or households.tercile <= policies.max_tercile as integer) as covered,
        {{ scaled_by('policies.transfer', 'covered') }} as transfer,
        {{ scaled_by('policies.shield', 'households.food_rise + households.energy_rise') }}
        + {{ scaled_by('policies.utility_cut', 'households.utilities - policies.shield * households.energy_rise') }}
            as full_price_relief,
        {{ scaled_by('covered', 'full_price_relief') }} as price_relief
    from households
    cross join living_cost_policies as policies
),

mortgage_reliefs as (
    select
        households.*,
        policies.policy,
        policies.test,
        cast(
            coalesce(households.income <= policies.max_income, true) and (
                {{ at_least('households.dsti', 'policies.min_dsti_pct / 100') }} or (
                    policies.rising_dsti_pct is not null
                    and {{ more_than('households.dsti', 'policies.rising_dsti_pct / 100') }}
                    and {{ at_least('households.dsti - households.initial_dsti', 'policies.min_dsti_rise_pct / 100') }}
                )
            ) as integer
        ) as covered,
        if(offers.policy is null, 0, {{ scaled_by('covered', 'offers.relief') }}) as interest_relief
    from households
    cross join {{ ref('mortgage_policies') }} as policies
    left join {{ ref('mortgage_offers') }} as offers
        on
            households.household_id = offers.household_id
            and households.implicate = offers.implicate
            and households.scenario = offers.scenario
            and policies.policy = offers.policy
)

select
    * exclude (full_price_relief),
    0 as interest_relief
from living_cost_reliefs
union all by name
select
    *,
    0 as transfer,
    0 as price_relief
from mortgage_reliefs
