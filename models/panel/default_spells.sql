-- One row per mortgage and spell in default, under the `standard` definition and under `eba`.
with turns as (
    select
        *,
        count(reason) over (partition by loan_id, lender_id, definition order by month) as episode
    from {{ ref('eba_months') }}
    where is_in_default != was_in_default
),

spells as (
    select
        lender_id,
        loan_id,
        definition,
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
    group by lender_id, loan_id, definition, episode
),

last_triggers as (
    select
        lender_id,
        loan_id,
        definition,
        max(last_trigger_month) as month
    from {{ ref('eba_months') }}
    group by lender_id, loan_id, definition
),

-- With no arrears history, the source's own default date is all that there is, and no cure can be seen.
reported as (
    select
        mortgages.lender_id,
        mortgages.loan_id,
        events.default_month,
        events.exposure
    from {{ ref('mortgages') }} as mortgages
    inner join {{ ref('default_events') }} as events
        on mortgages.lender_id = events.lender_id and mortgages.loan_id = events.loan_id
    left join {{ ref('loan_histories') }} as histories
        on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
    where
        events.definition = 'reported'
        and events.default_month = {{ start_of('month', 'mortgages.default_date') }}
        and not coalesce(histories.has_arrears_history, false)
)

select
    spells.lender_id,
    spells.loan_id,
    spells.definition,
    spells.episode,
    spells.default_month,
    spells.reason,
    spells.exposure,
    spells.is_overdue_derived,
    coalesce(spells.last_trigger_month, last_triggers.month) as last_trigger_month,
    spells.cure_month,
    spells.probation_months
from spells
inner join last_triggers
    on
        spells.lender_id = last_triggers.lender_id
        and spells.loan_id = last_triggers.loan_id
        and spells.definition = last_triggers.definition
left join reported on spells.lender_id = reported.lender_id and spells.loan_id = reported.loan_id
where spells.definition = 'eba' or reported.loan_id is null

union all

select
    lender_id,
    loan_id,
    'standard' as definition,
    1 as episode,
    default_month,
    'reported' as reason,
    exposure,
    false as is_overdue_derived,
    default_month as last_trigger_month,
    cast(null as date) as cure_month,
    cast(null as integer) as probation_months
from reported
