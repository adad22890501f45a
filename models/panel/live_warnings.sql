-- One row per live mortgage that is past due at its last status, or is under forbearance.
{{ config(meta={'close': 'view'}) }}
select
    lender_id,
    loan_id,
    last_days_past_due as days_past_due,
    is_under_forbearance as is_forborne
from {{ ref('loans') }}
where is_live and (last_days_past_due > 0 or is_under_forbearance)
