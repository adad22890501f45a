-- One row per loan that is known to have left the book: when, and how.
{{ config(materialized='view') }}
select
    lender_id,
    loan_id,
    coalesce(exit_month, {{ start_of('month', 'resolution_date') }}, last_balance_month) as month,
    case
        when exit_reason = 'liquidated' then 'written_off'
        when exit_reason is not null then exit_reason
        when resolution_date is not null and coalesce(realised_loss > 0, is_in_default) then 'written_off'
        else 'repaid'
    end as outcome
from {{ ref('loans') }}
where exit_reason is not null or resolution_date is not null or last_balance = 0
