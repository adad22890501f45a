-- One row per defaulted loan: what its months are worked out from, or why they cannot be.
{% set first_month = var('selection_missed_instalments') + 1 %}
with indices as (
    select * from {{ ref('default_indices') }}
    where gives_pd
),

gathered as (
    select
        loans.*,
        probit_sample.loan_age_months,
        probit_sample.ltv_band as selection_ltv_band,
        indices.specification,
        indices.ageless_index,
        indices.missing_column,
        prices.index_value as origination_price,
        coalesce(loans.is_interest_only or loans.is_balloon, false) as has_final_payment,
        {{ scheduled_balance('loans.contract_amount', 'loans.interest_rate', 'loans.instalment', 'loans.term_months') }}
            as balance_at_maturity
    from {{ ref('default_probit_sample') }} as probit_sample
    inner join {{ ref('loans') }} as loans
        on probit_sample.lender_id = loans.lender_id and probit_sample.loan_id = loans.loan_id
    left join indices on loans.lender_id = indices.lender_id and loans.loan_id = indices.loan_id
    left join {{ ref('held_prices') }} as prices
        on loans.nominal_price_geo = prices.geo and loans.origination_quarter = prices.quarter
    where probit_sample.is_defaulted
)

select
    row_number() over (order by lender_id, loan_id) as loan_number,
    lender_id,
    loan_id,
    selection_ltv_band as ltv_band,
    specification as pd_specification,
    ageless_index,
    contract_month,
    least(loan_age_months, term_months) as last_age_months,
    term_months,
    contract_amount,
    interest_rate,
    instalment,
    case when has_final_payment then greatest(balance_at_maturity, 0) else 0 end as final_payment,
    collateral_value,
    nominal_price_geo,
    origination_price,
    case
        when loan_age_months < {{ first_month }} then 'the loan is under {{ first_month }} months old at the cut-off'
        when term_months is null then 'the loan has no term_months'
        when term_months < {{ first_month }} then 'the term is under {{ first_month }} months'
        when instalment is null then 'the loan has neither an instalment nor an interest rate'
        when interest_rate is null and (has_final_payment or {{ var('selection_exposure') == 'principal' }})
            then 'the principal outstanding needs an interest rate'
        when collateral_value is null then 'the loan has neither a property value nor an LTV'
        when origination_price is null then 'there is no nominal house price index at origination'
        when specification is null then 'the default probit could not be fitted'
        when ageless_index is null then 'the default probit needs ' || missing_column || ', which the loan lacks'
    end as null_reason
from gathered
