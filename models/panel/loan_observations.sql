-- One row per mortgage and reported month, with its state and the previous report's. The panel is sorted here alone.
{{ config(meta={'close': 'replay'}) }}
{% set start = panel_start() %}
with mortgages as (
    select * from {{ ref('mortgages') }}
),

reported as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month,
        snapshots.balance,
        snapshots.days_past_due,
        case
            when snapshots.overdue_amount is not null then snapshots.overdue_amount
            when snapshots.days_past_due = 0 then 0
            else ceil(snapshots.days_past_due / 30) * mortgages.scheduled_instalment
        end as overdue_amount,
        snapshots.overdue_amount is null as is_overdue_derived,
        snapshots.exit_reason,
        snapshots.is_forborne,
        snapshots.is_unlikely_to_pay,
        -- The state that the row shows by itself, before default absorbs.
        case
            when snapshots.exit_reason = 'liquidated' then 'default'
            when snapshots.exit_reason is not null then null
            when snapshots.days_past_due >= {{ var('impaired_days') }} then 'impaired'
            when snapshots.days_past_due is not null then 'performing'
        end as state
    from ({{ new_months(ref('input_snapshots')) }}) as snapshots
    inner join mortgages on snapshots.lender_id = mortgages.lender_id and snapshots.loan_id = mortgages.loan_id
),

{% if start %}
    carried as (
        {{ last_rows_before(start, 'reported') }}
    ),
{% endif %}

history as (
    select * from reported
    {% if start %}
        union all
        select * exclude (previous_month, previous_state, previous_days_past_due, previous_balance) from carried
    {% endif %}
),

default_months as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month
    from ({{ new_months(ref('input_snapshots')) }}) as snapshots
    where
        snapshots.exit_reason = 'liquidated'
        or (snapshots.exit_reason is null and snapshots.days_past_due >= {{ var('default_days') }})
    {% if start %}
        union all
        select lender_id, loan_id, month from {{ this }}
        where month < {{ start }} and state = 'default' and previous_state is distinct from 'default'
    {% endif %}
),

first_defaults as (
    select
        lender_id,
        loan_id,
        min(month) as month
    from default_months
    group by lender_id, loan_id
),

absorbed as (
    select
        history.lender_id,
        history.loan_id,
        history.month,
        history.balance,
        history.days_past_due,
        history.overdue_amount,
        history.is_overdue_derived and history.overdue_amount is not null as is_overdue_derived,
        history.exit_reason,
        history.is_forborne,
        history.is_unlikely_to_pay,
        case
            when history.state is not null and history.month >= first_defaults.month then 'default'
            else history.state
        end as state
    from history
    left join first_defaults
        on history.lender_id = first_defaults.lender_id and history.loan_id = first_defaults.loan_id
),

-- The loan comes first in the key because it tells rows apart soonest, which makes the sort quicker.
looking_back as (
    select
        *,
        lag(month) over loan as previous_month,
        lag(state) over loan as previous_state,
        lag(days_past_due) over loan as previous_days_past_due,
        lag(balance) over loan as previous_balance
    from absorbed
    window loan as (partition by loan_id, lender_id order by month)
)

{{ new_months('looking_back') }}
