-- One row per live loan: what the projection knew of it, and the PD that was expected at origination.
select
    lender_id,
    loan_id,
    state,
    cast(months_in_default as integer) as months_in_default,
    current_ltv_pct,
    cast(loan_age_months as integer) as loan_age_months,
    cast(remaining_months as integer) as remaining_months,
    rate_pct,
    discount_rate_pct,
    rate_incentive_pct,
    current_debt_service_pct,
    price_growth_pct,
    unemployment_pct,
    assumptions,
    origination_default_probability_12m,
    origination_default_probability_lifetime
from {{ ref('run_projection') }}
where output = 'drivers'
