-- One row per mortgage that ever shares its property, and period in which its share stays the same.
with claims as (
    select
        lender_id,
        loan_id,
        original_amount,
        unnest(other_claims, recursive := true)  -- noqa: AL03
    from {{ ref('loan_collateral') }}
),

changes as (
    select
        lender_id,
        loan_id,
        original_amount,
        unnest([date '1800-01-01', coalesce(start_month, date '1800-01-01'), end_month]) as month,
        unnest([0, amount, -amount]) as change
    from claims
),

totals as (
    select
        lender_id,
        loan_id,
        original_amount,
        month,
        sum(cast(round(change * 100) as bigint)) as change_in_cents
    from changes
    where month is not null
    group by all
)

select
    lender_id,
    loan_id,
    month as start_month,
    lead(month) over loan as end_month,
    original_amount / (original_amount + sum(change_in_cents) over loan / 100) as property_share
from totals
window loan as (partition by lender_id, loan_id order by month)
