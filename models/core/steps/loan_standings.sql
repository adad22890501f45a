-- One row per mortgage: whether it is still on the book at its lender's last report.
with mortgages as (
    select * from {{ ref('mortgages') }}
),

histories as (
    select
        *,
        max(last_month) over (partition by lender_id) as lender_last_month,
        min({{ months_between('second_last_month', 'last_month') }}) over (partition by lender_id)
            as lender_gap_months
    from {{ ref('loan_histories') }}
)

select
    mortgages.lender_id,
    mortgages.loan_id,
    case
        when histories.exit_reason is not null or mortgages.resolution_date <= last_day(histories.lender_last_month)
            then 'exited'
        when histories.last_month is null then 'not_reported'
        -- Loans of a quarterly reporter may fall due in different months, so only an overdue report ends a loan.
        when
            {{ months_between('histories.last_month', 'histories.lender_last_month') }}
            < coalesce(histories.lender_gap_months, 1)
            then 'live'
        else 'no_longer_reported'
    end as book_status
from mortgages
left join histories on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
