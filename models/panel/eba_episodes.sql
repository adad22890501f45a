-- One row per mortgage and spell in default under the `eba` definition.
with turns as (
    select
        *,
        count(reason) over (partition by loan_id, lender_id order by month) as episode
    from {{ ref('eba_months') }}
    where is_in_default != was_in_default
),

spells as (
    select
        lender_id,
        loan_id,
        cast(episode as integer) as episode,
        min(month) as default_month,
        max(reason) as reason,
        max(case when is_in_default then exposure end) as exposure,
        bool_or(case when is_in_default then is_overdue_derived and reason = 'material_arrears' end)
            as is_overdue_derived,
        max(case when was_in_default then last_trigger_month end) as last_trigger_month,
        max(case when was_in_default then month end) as cure_month,
        max(
            case
                when was_in_default and is_forborne then {{ var('eba_forborne_probation_months') }}
                when was_in_default then {{ var('eba_probation_months') }}
            end
        ) as probation_months
    from turns
    group by lender_id, loan_id, episode
),

last_triggers as (
    select
        lender_id,
        loan_id,
        max(last_trigger_month) as month
    from {{ ref('eba_months') }}
    group by lender_id, loan_id
)

select
    spells.lender_id,
    spells.loan_id,
    spells.episode,
    spells.default_month,
    spells.reason,
    spells.exposure,
    spells.is_overdue_derived,
    coalesce(spells.last_trigger_month, last_triggers.month) as last_trigger_month,
    spells.cure_month,
    spells.probation_months
from spells
inner join last_triggers on spells.lender_id = last_triggers.lender_id and spells.loan_id = last_triggers.loan_id
