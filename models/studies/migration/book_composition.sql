-- The book at each lender's first and last reports. The last is the book that expected loss covers.
with loans as (
    select
        *,
        max(last_month) over (partition by lender_id) as lender_last_month
    from {{ ref('loans') }}
),

both_dates as (
    select
        'first' as report,
        *
    from {{ ref('opening_book') }}
    union all by name
    select
        'last' as report,
        lender_id,
        lender_last_month as month,
        last_state as state,
        buyer_type,
        rate_type,
        region,
        count(*) as n_loans,
        count(last_balance) as n_with_balance,
        {{ exact_sum('last_balance') }} as balance,
        count(term_months) as n_with_term,
        sum(term_months) as term_months
    from loans
    where is_live
    group by all
)

select
    report,
    lender_id,
    coalesce(state, 'unknown') as state,
    coalesce(buyer_type, 'unknown') as buyer_type,
    coalesce(rate_type, 'unknown') as rate_type,
    coalesce(region, 'unknown') as region,
    month,
    cast(sum(n_loans) as bigint) as n_loans,
    cast(sum(n_with_balance) as bigint) as n_with_balance,
    sum(balance) as balance,
    sum(balance) / sum(n_with_balance) as mean_balance,
    cast(sum(n_with_term) as bigint) as n_with_term,
    sum(term_months) / nullif(sum(n_with_term), 0) as mean_term_months
from both_dates
group by all
