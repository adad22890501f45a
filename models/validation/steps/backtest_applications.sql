-- The approval probit's sample as it stood at the cut-off, drawn with the loans of backtest_probit_loans.
{{ config(materialized='view') }}
with cut_off as (
    {{ pd_cut_off() }}
),

loans as (
    select * from {{ ref('backtest_probit_loans') }}
),

contracts as (
    select
        application_lender_id,
        application_id,
        min_by(lender_id, (-original_amount, lender_id, loan_id)) as loan_lender_id,
        min_by(loan_id, (-original_amount, lender_id, loan_id)) as loan_id
    from loans
    where is_fitted
    group by application_lender_id, application_id
),

shares as (
    select coalesce(max(sample_share), 0) as sample_share from loans
)

select
    applicants.* exclude (country),  -- noqa: RF02
    contracts.loan_lender_id,
    contracts.loan_id,
    conditions.unemployment_pct,
    conditions.mortgage_rate_pct,
    conditions.relative_price
from {{ ref('applicants') }} as applicants
inner join cut_off on {{ add_months(start_of('quarter', 'applicants.application_date'), 2) }} <= cut_off.cut_off_month
cross join shares
left join contracts
    on
        applicants.lender_id = contracts.application_lender_id
        and applicants.application_id = contracts.application_id
        and applicants.is_approved
left join {{ ref('backtest_conditions') }} as conditions
    on
        applicants.country = conditions.country
        and applicants.place = conditions.place
        and {{ start_of('quarter', 'applicants.application_date') }} = conditions.quarter
where {{ is_drawn('applicants.lender_id', 'applicants.application_id', 'shares.sample_share') }}
