-- One row per lender, month and state: the book over time.
select
    lender_id,
    month,
    coalesce(state, 'unknown') as state,
    n_loans,
    balance
from {{ ref('monthly_states') }}
