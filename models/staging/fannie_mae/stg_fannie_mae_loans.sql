-- Fannie Mae's loans in the input layout, from acquisition files and from the single-file layout.
{{ config(materialized='ephemeral') }}
with loans as (
    select * from {{ landed('fannie_mae_loans') }}
    union all by name
    {{ earliest_loans('fannie_mae_monthly_loans', 'loan_id') }}
)

select
    {{ agency_loan_columns() }},
    origination_date,
    coalesce(credit_score, classic_score) as credit_score,
    coalesce(insurance_pct, 0) as insured_share_pct,
    coalesce(insurance_pct, 0) > 0 as has_other_guarantee
from loans
