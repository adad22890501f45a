-- One row per lender and reported month.
{{ config(alias='book_months') }}
select
    lender_id,
    month,
    cast(sum(n_loans) as bigint) as n_loans,
    coalesce(sum(balance), 0) as balance,
    coalesce(sum(balance) filter (state != 'unknown'), 0) as balance_with_status,
    coalesce(sum(balance) filter (state in ('impaired', 'default')), 0) as balance_impaired_or_worse
from {{ ref('monthly_book') }}
group by lender_id, month
