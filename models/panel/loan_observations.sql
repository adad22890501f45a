-- One row per mortgage and reported month, with what the previous rows say. The panel is sorted here alone.
{% set run_length = var('overdue_months') %}
with snapshots as (
    select * from {{ ref('input_snapshots') }}
),

mortgages as (
    select * from {{ ref('mortgages') }}
),

reported as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month,
        snapshots.balance,
        snapshots.days_past_due,
        snapshots.exit_reason,
        snapshots.is_forborne,
        snapshots.is_unlikely_to_pay,
        snapshots.overdue_amount is null and snapshots.days_past_due is not null as is_overdue_derived,
        case
            when snapshots.overdue_amount is not null then snapshots.overdue_amount
            when snapshots.days_past_due = 0 then 0
            else ceil(snapshots.days_past_due / 30) * mortgages.scheduled_instalment
        end as overdue_amount,
        -- The state that the row shows by itself, before default absorbs.
        case
            when snapshots.exit_reason = 'liquidated' then 'default'
            when snapshots.exit_reason is not null then null
            when snapshots.days_past_due >= {{ var('default_days') }} then 'default'
            when snapshots.days_past_due >= {{ var('impaired_days') }} then 'impaired'
            when snapshots.days_past_due is not null then 'performing'
        end as own_state
    from snapshots
    inner join mortgages on snapshots.lender_id = mortgages.lender_id and snapshots.loan_id = mortgages.loan_id
),

looking_back as (
    select
        *,
        lag(month) over loan as previous_month,
        lag(own_state) over loan as previous_own_state,
        lag(days_past_due) over loan as previous_days_past_due,
        lag(balance) over loan as previous_balance,
        min(case when own_state = 'default' then month end) over so_far as first_default_month,
        {{ last_known('case when balance > 0 then balance end') }} over so_far as exposure,
        {% for months_back in range(1, run_length) %}
            lag(overdue_amount, {{ months_back }}) over loan as overdue_{{ months_back }}_back,
        {% endfor %}
        lag(month, {{ run_length - 1 }}) over loan as run_start_month
    from reported
    window
        loan as (partition by lender_id, loan_id order by month),
        so_far as (partition by lender_id, loan_id order by month rows between unbounded preceding and current row)
)

select
    lender_id,
    loan_id,
    month,
    balance,
    exposure,
    days_past_due,
    overdue_amount,
    is_overdue_derived and overdue_amount is not null as is_overdue_derived,
    exit_reason,
    is_forborne,
    is_unlikely_to_pay,
    case when own_state is not null and first_default_month <= month then 'default' else own_state end as state,
    previous_month,
    case
        when previous_own_state is not null and first_default_month <= previous_month then 'default'
        else previous_own_state
    end as previous_state,
    previous_days_past_due,
    previous_balance,
    coalesce(
        overdue_amount > 0
        {% for months_back in range(1, run_length) %}
            and overdue_{{ months_back }}_back > 0
        {% endfor %}
        and {{ months_between('run_start_month', 'month') }} = {{ run_length - 1 }},
        false
    ) as ends_overdue_run
from looking_back
