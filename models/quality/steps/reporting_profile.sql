-- One row per lender and reported month: how its book moved since its previous report, and how much of that
-- is explained neither by loans granted in between nor by exits.
with profile as (
    select
        *,
        n_loans - n_exits as n_open,
        lag(month) over lender as previous_month,
        lag(n_loans - n_exits) over lender as previous_n_open,
        lag(open_balance / nullif(open_original_amount, 0)) over lender as previous_balance_ratio,
        open_balance / nullif(open_original_amount, 0) as balance_ratio
    from {{ ref('monthly_profile') }}
    window lender as (partition by lender_id order by month)
),

originations as (
    select
        lender_id,
        {{ start_of('month', 'origination_date') }} as month,
        count(*) as n_granted
    from {{ ref('input_loans') }}
    where product = 'mortgage'
    group by all
),

moves as (
    select
        profile.*,
        {{ months_between('profile.previous_month', 'profile.month') }} as gap_months,
        (
            select coalesce(sum(originations.n_granted), 0)
            from originations
            where
                originations.lender_id = profile.lender_id
                and originations.month between profile.previous_month and profile.month
        ) as n_granted
    from profile
)

select
    lender_id,
    month,
    n_loans,
    n_open,
    open_balance,
    n_with_status,
    n_with_balance,
    n_open_at_zero,
    n_before_origination,
    previous_month,
    previous_n_open,
    gap_months,
    mode(gap_months order by gap_months) over (partition by lender_id) as usual_gap_months,
    balance_ratio,
    -- Balances are compared as a share of the amounts granted, which the coming and going of loans hardly moves.
    balance_ratio / previous_balance_ratio - 1 as balance_change,
    (n_loans - least(greatest(n_loans, previous_n_open), previous_n_open + n_granted))
    / nullif(previous_n_open, 0) as unexplained_change
from moves
