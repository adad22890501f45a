-- One row per report whose days past due outran the calendar and have not been borne out, with its file and line.
with leaps as (
    select
        lender_id,
        loan_id,
        month,
        balance,
        coalesce(doubted_days_past_due, days_past_due) as days_past_due,
        days_past_due is not null as is_believed,
        days_past_due - previous_days_past_due - 31 * {{ months_between('previous_month', 'month') }} as excess_days,
        exit_reason is null and previous_days_past_due < 90 as is_new_default
    from {{ ref('loan_observations') }}
    where
        doubted_days_past_due is not null
        or days_past_due - previous_days_past_due > 60 + 31 * {{ months_between('previous_month', 'month') }}
),

next_reports as (
    select
        leaps.lender_id,
        leaps.loan_id,
        leaps.month,
        reports.days_past_due
    from {{ ref('loan_observations') }} as reports
    inner join leaps
        on
            reports.lender_id = leaps.lender_id
            and reports.loan_id = leaps.loan_id
            and reports.previous_month = leaps.month
    where reports.exit_reason is null
),

lenders as (
    select
        lender_id,
        max(month) as last_month
    from {{ ref('monthly_profile') }}
    group by lender_id
),

doubtful as (
    select
        leaps.*,
        leaps.month = lenders.last_month as is_latest
    from leaps
    inner join lenders on leaps.lender_id = lenders.lender_id
    left join next_reports
        on
            leaps.lender_id = next_reports.lender_id
            and leaps.loan_id = next_reports.loan_id
            and leaps.month = next_reports.month
    where if(
        leaps.is_believed,
        (leaps.excess_days > 90 and next_reports.days_past_due < 90)
        or (leaps.month = lenders.last_month and leaps.is_new_default),
        not coalesce(next_reports.days_past_due > leaps.days_past_due, false)
    )
)

select
    doubtful.*,
    snapshots.source_file,
    snapshots.source_line
from {{ ref('input_snapshots') }} as snapshots
inner join doubtful
    on
        snapshots.lender_id = doubtful.lender_id
        and snapshots.loan_id = doubtful.loan_id
        and snapshots.month = doubtful.month
