-- One row per credit in debts_owed and month in which its debtor took a mortgage: its first balance from then on, if
-- one is reported in time. Creditors report on calendars of their own, so each debt takes its own first row.
{{ config(meta={'close': 'append'}) }}
{% set start, lag_months = panel_start(), var('lgd_register_lag_months') %}
with wanted as (
    select distinct
        creditor_id,
        debt_id,
        origination_month
    from {{ ref('debts_owed') }}
    where debt_id is not null
),

{% if start %}
    {# An answer rests on its key and the panel alone, and stands once its last month is in. #}
    kept as (
        select * from {{ this }} semi join wanted using (creditor_id, debt_id, origination_month)
        where {{ add_months('origination_month', lag_months) }} < {{ start }}
    ),
{% endif %}

sought as (
    select * from wanted
    {% if start %} anti join kept using (creditor_id, debt_id, origination_month){% endif %}
),

found as (
    select
        sought.creditor_id,
        sought.debt_id,
        sought.origination_month,
        min_by(snapshots.balance, snapshots.month) as balance
    from {{ ref('input_snapshots') }} as snapshots
    inner join sought
        on
            snapshots.lender_id = sought.creditor_id
            and snapshots.loan_id = sought.debt_id
            and snapshots.month between sought.origination_month
            and {{ add_months('sought.origination_month', lag_months) }}
    where snapshots.balance > 0 and snapshots.exit_reason is null
    group by sought.creditor_id, sought.debt_id, sought.origination_month
)

select
    sought.creditor_id,
    sought.debt_id,
    sought.origination_month,
    found.balance
from sought
left join found
    on
        sought.creditor_id = found.creditor_id
        and sought.debt_id = found.debt_id
        and sought.origination_month = found.origination_month
{% if start %} union all select * from kept{% endif %}
