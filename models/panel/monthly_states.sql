-- One row per lender, month and state, over the loans that stay on the book.
{{ config(meta={'close': 'replay'}) }}
with observations as (
    {{ new_months(ref('loan_observations')) }}
)

select
    lender_id,
    month,
    state,
    count(*) as n_loans,
    {{ exact_sum('balance') }} as balance
from observations
where exit_reason is null
group by lender_id, month, state
