-- One row per live mortgage that is past due or forborne at its last report, or at its last with a status.
with flagged as (
    select * from {{ ref('loan_observations') }}
    where days_past_due > 0 or is_forborne
)

select
    loans.lender_id,
    loans.loan_id,
    max(flagged.days_past_due) as days_past_due,
    coalesce(bool_or(flagged.is_forborne), false) as is_forborne
from flagged
inner join {{ ref('loans') }} as loans on flagged.lender_id = loans.lender_id and flagged.loan_id = loans.loan_id
where loans.is_live and flagged.month in (loans.last_month, loans.last_state_month)
group by loans.lender_id, loans.loan_id
