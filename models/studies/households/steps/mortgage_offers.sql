-- One row per mortgage policy, scenario, household and implicate whose loans qualify: the yearly interest that
-- it is spared if the household qualifies too. Null is unknown.
{{ config(materialized='view') }}
with mortgages as (
    select
        households.household_id,
        households.implicate,
        loans.original_amount,
        loans.first_benchmark,
        loans.main_residence_share,
        -- Null where the household's loans are unknown.
        case
            when loans.household_id is not null then loans.floating_balance * (1 + survey.debt_ageing)
            else 0 * households.mortgage_debt
        end as floating_balance
    from {{ ref('stress_sample') }} as households
    cross join {{ ref('survey_summary') }} as survey
    left join {{ ref('survey_loans') }} as loans
        on
            households.household_id = loans.household_id
            and households.implicate = loans.implicate
            and loans.kind = 'mortgage'
),

loan_reliefs as (
    select
        mortgages.household_id,
        mortgages.implicate,
        scenarios.scenario,
        policies.policy,
        {{ positive_part(
            '(policies.benchmark_pct - policies.benchmark_margin_pct) / 100 + scenarios.rate_shock
            - mortgages.first_benchmark'
        ) }} as subsidised_rise,
        policies.waived_rise_pct / 100 * greatest(scenarios.rate_shock, 0)
        + {{ scaled_by('policies.subsidy_pct / 100', 'subsidised_rise') }} as rate_relief,
        if(policies.main_residence_only, mortgages.main_residence_share, 1) as residence_share,
        policies.max_original_amount is null
        or mortgages.original_amount < policies.max_original_amount
        or (mortgages.original_amount = policies.max_original_amount and policies.includes_max_amount) as is_small,
        -- One condition that fails settles it, whatever else is unknown.
        case
            when rate_relief = 0 or residence_share = 0 or not is_small then 0
            when is_small then mortgages.floating_balance * residence_share * rate_relief
        end as relief
    from mortgages
    cross join {{ ref('stress_scenarios') }} as scenarios
    cross join {{ ref('mortgage_policies') }} as policies
    where mortgages.floating_balance is distinct from 0 and scenarios.scenario != 'initial'
)

select
    policy,
    scenario,
    household_id,
    implicate,
    {{ sum_if_known('relief') }} as relief
from loan_reliefs
where relief is distinct from 0
group by all
