-- One row per live loan: its losses weighted over the scenarios, and the stage that the model gives it.
with weighted as (
    select
        lender_id,
        loan_id,
        max(exposure) as exposure,
        {% for figure in ['default_probability_12m', 'default_probability_lifetime', 'lgd'] %}
            least(sum(weight * {{ figure }}), max({{ figure }})) as {{ figure }},
        {% endfor %}
        {% for figure in ['expected_loss_12m', 'expected_loss_lifetime', 'cecl_loss'] %}
            sum(weight * {{ figure }}) as {{ figure }},
        {% endfor %}
        max(basis) as basis,
        max(null_reason) as null_reason
    from {{ ref('provision_losses') }}
    group by lender_id, loan_id
),

-- The lender's own PD is a one-year rate. It sets the level of the hazard, and the model its shape over the years.
at_origination as (
    select
        drivers.lender_id,
        drivers.loan_id,
        book.origination_pd_pct > 0 and book.origination_pd_pct < 100 as is_stored,
        case
            when is_stored is not true then drivers.origination_default_probability_lifetime
            when
                drivers.origination_default_probability_12m > 0 and drivers.origination_default_probability_lifetime < 1
                then
                    1 - power(
                        1 - book.origination_pd_pct / 100,
                        least(drivers.remaining_months / 12, 1)
                        * ln(1 - drivers.origination_default_probability_lifetime)
                        / ln(1 - drivers.origination_default_probability_12m)
                    )
            else 1 - power(1 - book.origination_pd_pct / 100, drivers.remaining_months / 12)
        end as default_probability
    from {{ ref('projection_drivers') }} as drivers
    inner join {{ ref('projection_book') }} as book
        on drivers.lender_id = book.lender_id and drivers.loan_id = book.loan_id
),

staged as (
    select
        weighted.*,
        book.month,
        book.state,
        book.days_past_due,
        book.was_in_default,
        book.has_arrears_status,
        book.can_cure,
        at_origination.default_probability as origination_default_probability,
        case when at_origination.is_stored then 'lender' else 'model' end as origination_source,
        {{ has_pd_risen('weighted.default_probability_lifetime', 'at_origination.default_probability') }} as has_risen,
        case
            when book.state = 'default' then replace(book.default_reason, 'past_due', 'past_due_90')
            -- One month past due stands for 30 to 59 days, of which all but the first are more than 30.
            when
                book.days_past_due + if(book.is_arrears_in_months and book.days_past_due > 0, 1, 0)
                > {{ var('ifrs9_stage_2_days') }}
                then 'past_due'
            -- A material sum is about two instalments, so it is taken as past due where the days are not reported.
            when
                not book.has_arrears_status and book.overdue_amount > greatest(
                    {{ var('eba_absolute_threshold') }}, {{ var('eba_relative_threshold') }} * book.balance
                )
                then 'overdue_amount'
            when book.is_under_forbearance then 'forborne'
            when book.is_on_watch_list then 'watch_list'
            when has_risen and {{ is_low_risk('weighted.default_probability_12m') }} then 'low_risk'
            when has_risen then 'pd_increase'
            when not book.has_arrears_status then 'no_arrears_status'
            when has_risen is null then 'no_trigger_pd_unknown'
            else 'no_trigger'
        end as stage_reason
    from {{ ref('projection_book') }} as book
    inner join weighted on book.lender_id = weighted.lender_id and book.loan_id = weighted.loan_id
    left join at_origination on book.lender_id = at_origination.lender_id and book.loan_id = at_origination.loan_id
)

select
    lender_id,
    loan_id,
    month,
    state,
    days_past_due,
    was_in_default,
    has_arrears_status,
    can_cure,
    case
        when state = 'default' then 3
        when stage_reason in ('past_due', 'overdue_amount', 'forborne', 'watch_list', 'pd_increase') then 2
        else 1
    end as stage,
    stage_reason,
    exposure,
    default_probability_12m,
    default_probability_lifetime,
    origination_default_probability,
    origination_source,
    case when state != 'default' then default_probability_lifetime / nullif(origination_default_probability, 0) end
        as pd_ratio,
    lgd,
    expected_loss_12m,
    expected_loss_lifetime,
    cecl_loss,
    basis,
    null_reason
from staged
