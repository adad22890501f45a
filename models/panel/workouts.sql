-- One row per mortgage and spell in default under the projection's definition, with how and when it ended.
{% set definition = var('projection_default_definition') %}
with loans as (
    select
        mortgages.lender_id,
        mortgages.loan_id,
        mortgages.realised_loss,
        {{ start_of('month', 'mortgages.resolution_date') }} as resolution_month,
        histories.first_month,
        histories.last_month,
        histories.exit_month,
        histories.exit_reason,
        histories.has_arrears_history and {{ definition != 'reported' }} as can_cure
    from {{ ref('mortgages') }} as mortgages
    inner join {{ ref('loan_histories') }} as histories
        on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
),

-- Some lenders stop a loan's reports at default and give the end of its workout later. Until then it is open.
lenders as (
    select
        lender_id,
        max(last_month) as last_month,
        count(case when resolution_month > {{ add_months('last_month', 1) }} then 1 end) > 0 as follows_workouts
    from loans
    group by lender_id
),

spells as (
    {% if definition == 'reported' %}
        select
            lender_id,
            loan_id,
            default_month,
            'reported' as reason,
            exposure,
            default_month as last_trigger_month,
            cast(null as date) as cure_month
        from {{ ref('default_events') }}
        where definition = 'reported'
    {% else %}
        select spells.*
        from {{ ref('default_spells') }} as spells
        inner join loans on spells.lender_id = loans.lender_id and spells.loan_id = loans.loan_id
        where spells.definition = if(loans.can_cure, {{ sql_string(definition) }}, 'standard')
    {% endif %}
),

{{ after('default_events', 'default_spells') }}
ended as (
    select
        spells.lender_id,
        spells.loan_id,
        spells.default_month,
        spells.reason,
        spells.exposure,
        spells.last_trigger_month,
        spells.cure_month,
        loans.can_cure,
        loans.realised_loss,
        greatest({{ months_between('spells.default_month', 'loans.first_month') }}, 0) as months_unseen,
        cast(floor(greatest(coalesce(reports.days_past_due, 0) - {{ var('eba_days') }}, 0) / 30) as integer)
            as months_past_due,
        {{ months_between('reports.previous_month', 'reports.month') }} - 1 as months_unreported,
        case
            when spells.cure_month is not null then 'cured'
            when loans.exit_reason = 'repaid' and coalesce(loans.realised_loss, 0) <= 0 then 'repaid'
            when loans.exit_reason = 'sold' and coalesce(loans.realised_loss, 0) = 0 then 'open'
            when loans.exit_reason is not null or loans.resolution_month is not null then 'liquidated'
            else 'open'
        end as outcome,
        coalesce(
            spells.cure_month,
            greatest(loans.exit_month, loans.resolution_month),
            if(lenders.follows_workouts, lenders.last_month, loans.last_month)
        ) as end_month
    from spells
    inner join loans on spells.lender_id = loans.lender_id and spells.loan_id = loans.loan_id
    inner join lenders on spells.lender_id = lenders.lender_id
    left join {{ ref('loan_observations') }} as reports
        on
            spells.lender_id = reports.lender_id and spells.loan_id = reports.loan_id
            and spells.default_month = reports.month and spells.reason != 'reported'
)

select
    lender_id,
    loan_id,
    default_month,
    -- The days past due show how long a default had lasted when it was first reported.
    least(months_past_due, months_unreported) as months_before,
    months_unseen,
    reason,
    exposure,
    last_trigger_month,
    cure_month,
    lag(cure_month) over (partition by loan_id, lender_id order by default_month) as previous_cure_month,
    can_cure,
    outcome,
    greatest(end_month, default_month) as end_month,
    case when outcome = 'liquidated' then realised_loss end as realised_loss
from ended
