-- One row per lender and pair of states at the two ends of a window. Windows run back from its last report.
with span as (
    select
        least(
            {{ var('migration_cohort_months') }},
            greatest({{ months_between('min(first_month)', 'max(last_month)') }}, 1)
        ) as window_months
    from {{ ref('loan_histories') }}
),

reports as (
    select
        lender_id,
        month,
        {{ months_between('month', 'max(month) over (partition by lender_id)') }} as months_back
    from {{ ref('monthly_profile') }}
),

-- Where the lender's closing report is missing, only the defaults would be counted.
windows as (
    select
        starts.lender_id,
        span.window_months,
        starts.month as start_month,
        ends.month as end_month
    from reports as starts
    cross join span
    inner join reports as ends
        on starts.lender_id = ends.lender_id and starts.months_back = ends.months_back + span.window_months
    where starts.months_back % span.window_months = 0
),

ends as (
    select
        lender_id,
        loan_id,
        month,
        state
    from {{ ref('loan_observations') }}
    where month in (select windows.end_month from windows)
),

-- A defaulted loan may be gone by the window's end, so its first month in default stands for that end.
defaults as (
    {{ first_months_in_default() }}
),

pairs as (
    select
        windows.lender_id,
        windows.window_months,
        starts.state as from_state,
        case when defaults.month <= windows.end_month then 'default' else ends.state end as to_state
    from {{ ref('loan_observations') }} as starts
    inner join windows on starts.lender_id = windows.lender_id and starts.month = windows.start_month
    left join defaults on starts.lender_id = defaults.lender_id and starts.loan_id = defaults.loan_id
    left join ends
        on starts.lender_id = ends.lender_id and starts.loan_id = ends.loan_id and windows.end_month = ends.month
    where starts.state != 'default' and starts.month in (select known.start_month from windows as known)
)

select
    lender_id,
    window_months,
    from_state,
    to_state,
    count(*) as n_pairs
from pairs
where to_state is not null
group by lender_id, window_months, from_state, to_state
