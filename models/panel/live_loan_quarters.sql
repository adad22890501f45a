-- One row per mortgage and quarter that it enters on the book and not in default: its first report of the quarter.
{{ config(materialized='view') }}
select
    lender_id,
    loan_id,
    {{ start_of('quarter', 'month') }} as quarter,
    month,
    balance
from {{ ref('loan_observations') }}
where
    (previous_month is null or previous_month < {{ start_of('quarter', 'month') }})
    and balance > 0
    and exit_reason is null
    and (state is null or state != 'default')
