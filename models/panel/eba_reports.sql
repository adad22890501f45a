-- One row per mortgage and reported month: what that report shows by itself about a default and its cure.
{{ config(materialized='view') }}
with reports as (
    select
        *,
        coalesce(exit_reason = 'liquidated', false) as is_liquidated,
        exit_reason is null and coalesce(is_unlikely_to_pay or is_foreclosed, false) as is_doubtful,
        -- Null where the report does not say. Days past due with no amount to judge them by count as material.
        case
            when exit_reason is not null then null
            when overdue_amount is null then days_past_due > 0
            when overdue_amount <= {{ var('eba_absolute_threshold') }} then false
            else overdue_amount > round(
                {{ var('eba_relative_threshold') }} * coalesce(nullif(balance, 0), previous_balance, 0), 6
            )
        end as is_material
    from {{ ref('loan_observations') }}
)

select
    lender_id,
    loan_id,
    month,
    previous_month,
    days_past_due,
    is_material,
    is_doubtful,
    is_liquidated,
    -- Null where all that the report says is that there is no doubt.
    case
        when is_doubtful or exit_reason is not null then false
        when is_material is not null then not is_material
        when is_unlikely_to_pay is null then false
    end as is_clean,
    -- True for a trigger with no arrears status beside it, and false for any status.
    case when is_material is not null then false when is_doubtful or is_liquidated then true end as is_blind,
    is_forborne,
    -- A forborne loan must keep to its new schedule, however small the sum that it misses.
    coalesce(days_past_due > 0, overdue_amount > 0, false) as is_late,
    coalesce(days_past_due >= 30, overdue_amount > {{ var('eba_absolute_threshold') }}, false) as has_missed_payment,
    exit_reason is null and coalesce(days_past_due >= {{ var('eba_days') }}, false) as is_past_due,
    overdue_amount is not null as is_amount_known,
    is_overdue_derived,
    case when balance > 0 then balance when previous_balance > 0 then previous_balance end as exposure
from reports
