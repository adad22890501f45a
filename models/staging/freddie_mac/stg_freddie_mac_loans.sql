-- Freddie Mac's loans in the input layout. The files give no origination date, only the first payment.
{{ config(materialized='ephemeral') }}
select
    {{ agency_loan_columns() }},
    {{ add_months('first_payment_date', -1 * var('freddie_mac_months_to_first_payment')) }} as origination_date,
    credit_score,
    insurance_pct as insured_share_pct,
    insurance_pct > 0 as has_other_guarantee
from {{ landed('freddie_mac_loans') }}
