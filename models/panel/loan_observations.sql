-- One row per mortgage and reported month, with its state and the previous report's. The panel is sorted here alone.
{{ config(meta={'close': 'replay'}) }}
{% set start = panel_start() %}
{% set passed_on = [
    'exit_reason', 'is_forborne', 'is_unlikely_to_pay', 'is_foreclosed', 'is_on_watch_list', 'current_rate_pct',
    'is_arrears_in_months',
] %}
with mortgages as (
    select * from {{ ref('mortgages') }}
),

doubted as (
    {{ impossible_arrears(start) }}
),

believed as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month,
        snapshots.balance,
        case when doubted.days_past_due is null then snapshots.days_past_due end as days_past_due,
        doubted.days_past_due as doubted_days_past_due,
        snapshots.overdue_amount,
        {% for name in passed_on %}
            snapshots.{{ name }},
        {% endfor %}
        mortgages.scheduled_instalment
    from ({{ new_months(ref('input_snapshots')) }}) as snapshots
    inner join mortgages on snapshots.lender_id = mortgages.lender_id and snapshots.loan_id = mortgages.loan_id
    left join doubted
        on
            snapshots.lender_id = doubted.lender_id
            and snapshots.loan_id = doubted.loan_id
            and snapshots.month = doubted.month
),

default_months as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month
    from ({{ new_months(ref('input_snapshots')) }}) as snapshots
    left join doubted
        on
            snapshots.lender_id = doubted.lender_id
            and snapshots.loan_id = doubted.loan_id
            and snapshots.month = doubted.month
    where
        (
            snapshots.exit_reason = 'liquidated'
            or (
                snapshots.exit_reason is null
                and (snapshots.is_foreclosed or snapshots.days_past_due >= {{ var('default_days') }})
            )
        )
        and (doubted.month is null or snapshots.exit_reason = 'liquidated' or snapshots.is_foreclosed)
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

reported as (
    select
        believed.lender_id,
        believed.loan_id,
        believed.month,
        believed.balance,
        believed.days_past_due,
        believed.doubted_days_past_due,
        case
            when believed.overdue_amount is not null then believed.overdue_amount
            when believed.days_past_due = 0 then 0
            else ceil(believed.days_past_due / 30) * believed.scheduled_instalment
        end as overdue_amount,
        believed.overdue_amount is null
        and coalesce(believed.days_past_due = 0 or believed.days_past_due * believed.scheduled_instalment >= 0, false)
            as is_overdue_derived,
        {% for name in passed_on %}
            believed.{{ name }},
        {% endfor %}
        case
            when believed.exit_reason = 'liquidated' then 'default'
            when believed.exit_reason is not null then null
            when believed.is_foreclosed then 'default'
            when believed.days_past_due is null then null
            when believed.month >= first_defaults.month then 'default'
            when believed.days_past_due >= {{ var('impaired_days') }} then 'impaired'
            else 'performing'
        end as state
    from believed
    left join first_defaults
        on believed.lender_id = first_defaults.lender_id and believed.loan_id = first_defaults.loan_id
),

{% if start %}
    carried as ({{ last_rows_before(start, 'reported') }}),
{% endif %}

history as (
    select * from reported
    {% if start %}
        union all by name
        select columns(lambda name: name not like 'previous%') from carried
        union all by name
        select
            lender_id, loan_id, previous_known_month as month, previous_known_state as state,
            previous_known_days_past_due as days_past_due
        from carried
        where carried.state is null and previous_known_state is not null
    {% endif %}
),

-- The loan comes first in the key because it tells rows apart soonest, which makes the sort quicker.
looking_back as (
    select
        *,
        lag(month) over loan as previous_month,
        lag(state) over loan as previous_state,
        lag(days_past_due) over loan as previous_days_past_due,
        lag(balance) over loan as previous_balance,
        -- A pair of states passes over the reports that have none.
        {{ previous_known('case when state is not null then month end', 'loan') }} as previous_known_month,
        {{ previous_known('state', 'loan') }} as previous_known_state,
        nullif({{ previous_known('case when state is not null then coalesce(days_past_due, -1) end', 'loan') }}, -1)
            as previous_known_days_past_due
    from history
    window loan as (partition by loan_id, lender_id order by month)
)

{{ new_months('looking_back') }}
