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

observations as (
    select
        observations.lender_id,
        observations.loan_id,
        observations.state,
        observations.previous_state,
        span.window_months,
        reports.months_back
    from {{ ref('loan_observations') }} as observations
    inner join reports on observations.lender_id = reports.lender_id and observations.month = reports.month
    cross join span
    where observations.state is not null
),

-- A defaulted loan may be gone by the window's end, so its first month in default stands for that end.
marks as (
    select * from observations
    where months_back % window_months = 0 or (state = 'default' and previous_state is distinct from 'default')
),

-- A month on a boundary ends one window and starts the next.
roles as (
    select 0 as is_start
    union all
    select 1 as is_start
),

windows as (
    select
        marks.lender_id,
        marks.window_months,
        floor(marks.months_back / marks.window_months) - roles.is_start as windows_back,
        max(case when roles.is_start = 1 then marks.state end) as from_state,
        max(case when roles.is_start = 0 then marks.state end) as to_state
    from marks
    inner join roles on roles.is_start = 0 or marks.months_back % marks.window_months = 0
    group by
        marks.lender_id, marks.loan_id, marks.window_months,
        floor(marks.months_back / marks.window_months) - roles.is_start
)

select
    windows.lender_id,
    windows.window_months,
    windows.from_state,
    windows.to_state,
    count(*) as n_pairs
from windows
-- Where the lender's closing report is missing, only the defaults would be counted.
inner join reports
    on windows.lender_id = reports.lender_id and windows.windows_back * windows.window_months = reports.months_back
where windows.from_state != 'default' and windows.to_state is not null
group by windows.lender_id, windows.window_months, windows.from_state, windows.to_state
