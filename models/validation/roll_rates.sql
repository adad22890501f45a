-- One row per lender, month and move between arrears buckets or out of the book.
with moves as (
    select
        lender_id,
        month,
        gap_months,
        {{ arrears_bucket('from_state', 'from_days') }} as from_bucket,
        coalesce(exit_reason, {{ arrears_bucket('to_state', 'to_days') }}) as to_bucket,
        from_days,
        to_days,
        cast(sum(n_pairs) as bigint) as n_loans,
        {{ exact_sum('coalesce(balance, 0)') }} as balance
    from {{ ref('monthly_moves') }}
    group by all
),

origins as (
    select
        lender_id,
        month,
        gap_months,
        from_bucket,
        cast(sum(n_loans) as bigint) as n_loans_from,
        {{ exact_sum('balance') }} as balance_from
    from moves
    group by all
)

select
    moves.*,
    origins.n_loans_from,
    origins.balance_from,
    moves.n_loans / origins.n_loans_from as roll_rate,
    moves.balance / nullif(origins.balance_from, 0) as balance_roll_rate
from moves
inner join origins
    on
        moves.lender_id = origins.lender_id
        and moves.month = origins.month
        and moves.gap_months = origins.gap_months
        and moves.from_bucket = origins.from_bucket
