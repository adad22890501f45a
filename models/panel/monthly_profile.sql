-- One row per lender and reported month: the size and condition of its mortgage book, for the input checks.
{{ config(meta={'close': 'replay'}) }}
with snapshots as (
    {{ new_months(ref('input_snapshots')) }}
),

mortgages as (
    select * from {{ ref('input_loans') }}
    where product = 'mortgage'
)

select
    snapshots.lender_id,
    snapshots.month,
    count(*) as n_loans,
    count(snapshots.exit_reason) as n_exits,
    count(snapshots.balance) as n_with_balance,
    count(case when snapshots.exit_reason is null and snapshots.balance = 0 then 1 end) as n_open_at_zero,
    count(case when snapshots.exit_reason is null then snapshots.days_past_due end) as n_with_status,
    count(case when snapshots.month < {{ start_of('month', 'mortgages.origination_date') }} then 1 end)
        as n_before_origination,
    {{ exact_sum('case when snapshots.exit_reason is null then snapshots.balance end') }} as open_balance,
    {{ exact_sum(
        'case when snapshots.exit_reason is null and snapshots.balance > 0 then mortgages.original_amount end'
    ) }} as open_original_amount,
    min(snapshots.source_file) as first_file
from snapshots
inner join mortgages on snapshots.lender_id = mortgages.lender_id and snapshots.loan_id = mortgages.loan_id
group by snapshots.lender_id, snapshots.month
