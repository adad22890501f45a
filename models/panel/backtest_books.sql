-- One row per back-test window and kind of loan not in default at its start: how many reach the default state in it.
with windows as (
    {{ backtest_windows() }}
),

defaults as (
    {{ first_months_in_default() }}
),

placed as (
    select
        windows.period,
        observations.lender_id,
        mortgages.country,
        mortgages.region,
        mortgages.buyer_type,
        mortgages.rate_type,
        {{ months_between('mortgages.contract_month', 'observations.month') }} as vintage_months,
        observations.state,
        {{ arrears_step('observations.state', 'observations.days_past_due') }} as days,
        defaults.month <= windows.end_month as has_defaulted
    from {{ ref('loan_observations') }} as observations
    inner join windows on observations.lender_id = windows.lender_id and observations.month = windows.start_month
    inner join {{ ref('mortgages') }} as mortgages
        on observations.lender_id = mortgages.lender_id and observations.loan_id = mortgages.loan_id
    left join defaults on observations.lender_id = defaults.lender_id and observations.loan_id = defaults.loan_id
    where observations.state != 'default' and observations.month in (select known.start_month from windows as known)
)

{% set cell = 'period, lender_id, country, region, buyer_type, rate_type, vintage_months, state, days' %}
select
    {{ cell }},
    count(*) as n_loans,
    count(case when has_defaulted then 1 end) as n_defaults
from placed
group by {{ cell }}
