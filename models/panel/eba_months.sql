-- One row per mortgage, definition and report at which it is in material arrears or default, or has just left either.
-- Each row says all that the next one needs, so a monthly close carries on from a loan's last.
{{ config(meta={'close': 'replay'}) }}
{% set in_order = 'partition by loan_id, lender_id, definition order by month' %}
{% set so_far = in_order ~ ' rows between unbounded preceding and current row' %}
{% set earlier = in_order ~ ' rows between unbounded preceding and 1 preceding' %}
with reports as (
    {{ troubled_reports(panel_start()) }}
),

looking_back as (
    select
        *,
        year(month) * 12 + month(month) as month_number,
        {{ last_known('is_material', 'earlier') }} as was_material,
        {{ last_known('is_blind', 'so_far') }} as is_still_blind
    from reports
    window earlier as ({{ earlier }}), so_far as ({{ so_far }})
),

-- A lender that reports no arrears can still lift its own doubt.
judged as (
    select
        *,
        coalesce(is_clean, is_still_blind) as looks_clean
    from looking_back
),

runs as (
    select
        *,
        -- Arrears turned material no earlier than the report before, and no earlier than they began.
        30 * month_number - max(
            case
                when is_material and not was_material
                    then
                        30 * month_number
                        - least(coalesce(days_past_due, 30), 30 * {{ months_between('previous_month', 'month') }})
            end
        ) over so_far as material_days,
        max(case when is_forborne then month end) over so_far as last_forborne
    from judged
    window so_far as ({{ so_far }})
),

triggered as (
    select
        *,
        case
            when is_carried then null
            when definition = 'standard' and is_past_due then 'past_due'
            when is_material and material_days > {{ var('eba_days') }} and (definition = 'eba' or days_past_due is null)
                then case when is_amount_known then 'material_arrears' else 'arrears_of_unknown_amount' end
            when is_doubtful then 'unlikely_to_pay'
            when is_liquidated then 'liquidated'
        end as reason
    from runs
),

since_trigger as (
    select
        *,
        max(case when reason is null then carried_trigger_month else month end) over so_far as last_trigger_month
    from triggered
    window so_far as ({{ so_far }})
),

restructured as (
    select
        *,
        coalesce(last_forborne >= last_trigger_month, false) as is_restructured,
        looks_clean and reason is null
        and not coalesce(last_forborne >= last_trigger_month and has_missed_payment, false) as counts_as_clean
    from since_trigger
),

-- Probation runs from the first clean report, or from a restructuring if that comes later.
starts as (
    select
        *,
        counts_as_clean and (
            not lag(counts_as_clean, 1, false) over ({{ in_order }})
            or (is_restructured and not lag(is_restructured, 1, false) over ({{ in_order }}))
        ) as starts_probation
    from restructured
),

on_probation as (
    select
        *,
        month_number - max(case when starts_probation then month_number - carried_clean_months end) over so_far
            as clean_months
    from starts
    window so_far as ({{ so_far }})
),

served as (
    select
        *,
        counts_as_clean and not is_carried and if(
            is_restructured,
            clean_months >= {{ var('eba_forborne_probation_months') }} and not coalesce(is_late, false),
            clean_months >= {{ var('eba_probation_months') }}
        ) as has_served
    from on_probation
),

default_status as (
    select
        *,
        coalesce(
            lag(last_trigger_month) over ({{ in_order }})
            > coalesce(max(case when has_served then month end) over earlier, date '1800-01-01'),
            false
        ) as was_in_default
    from served
    window earlier as ({{ earlier }})
)

select
    lender_id,
    loan_id,
    definition,
    month,
    reason,
    was_in_default,
    reason is not null or (was_in_default and not has_served) as is_in_default,
    case when coalesce(is_material, was_material) then material_days end as material_days,
    case when counts_as_clean and was_in_default then clean_months end as clean_months,
    is_still_blind as is_blind,
    case when reason is not null or was_in_default then last_trigger_month end as last_trigger_month,
    (reason is not null or was_in_default) and is_restructured as is_forborne,
    exposure,
    is_overdue_derived
from default_status
where not is_carried and (reason is not null or was_in_default or is_material or was_material)
