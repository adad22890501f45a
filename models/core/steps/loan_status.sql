-- One row per mortgage: whether it is still on the book at its lender's last report.
with mortgages as (
    select * from {{ ref('mortgages') }}
),

histories as (
    select
        *,
        {{ months_between('second_last_month', 'last_month') }} as last_gap_months
    from {{ ref('loan_histories') }}
),

-- The commonest interval, so that a few rows sent off the cycle do not make every other loan overdue.
intervals as (
    select
        lender_id,
        last_gap_months,
        max(last_month) as last_month,
        count(last_gap_months) as n_loans
    from histories
    group by lender_id, last_gap_months
),

lenders as (
    select
        lender_id,
        max(last_month) as last_month,
        coalesce(arg_max(last_gap_months, (n_loans, last_gap_months)), 1) as gap_months
    from intervals
    group by lender_id
)

select
    mortgages.lender_id,
    mortgages.loan_id,
    case
        when histories.exit_reason is not null or mortgages.resolution_date <= last_day(lenders.last_month)
            then 'exited'
        when histories.last_month is null then 'not_reported'
        -- Loans of a quarterly reporter may fall due in different months, so only an overdue report ends a loan.
        when
            {{ months_between('histories.last_month', 'lenders.last_month') }}
            < lenders.gap_months
            then 'live'
        else 'no_longer_reported'
    end as book_status
from mortgages
left join histories on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
left join lenders on histories.lender_id = lenders.lender_id
