-- One row per mortgage and report at which it is in material arrears or `eba` default, or has just left either.
-- Each row says all that the next one needs, so a monthly close carries on from a loan's last.
{{ config(meta={'close': 'replay'}) }}
{% set start = panel_start() %}
{% set in_order = 'partition by loan_id, lender_id order by month' %}
{% set so_far = in_order ~ ' rows between unbounded preceding and current row' %}
{% set earlier = in_order ~ ' rows between unbounded preceding and 1 preceding' %}
with
{% if start %}
    carried as (
        select
            lender_id, loan_id, month, last_trigger_month, is_in_default, is_forborne, is_blind,
            material_days as days_past_due, material_days is not null as is_material,
            clean_months, clean_months is not null as is_clean
        from {{ this }}
        semi join (
            select lender_id, loan_id, max(month) as month from {{ this }} where month < {{ start }} group by all
        ) using (lender_id, loan_id, month)
        where is_in_default or material_days is not null
    ),
{% endif %}

-- Only a loan's months from its first trouble to a whole probation after its last irregular report are sorted.
irregular as (
    select
        lender_id,
        loan_id,
        month,
        is_forborne,
        is_material or is_doubtful or is_liquidated as is_trouble
    from ({{ new_months(ref('eba_reports')) }}) as new_rows
    where coalesce(is_material, true) or is_doubtful or is_forborne or previous_month + 31 < month
    {% if start %}
        union all
        select lender_id, loan_id, month, is_forborne, true from carried
    {% endif %}
),

spans as (
    select
        lender_id,
        loan_id,
        min(case when is_trouble then month end) as first_month,
        {{ add_months('max(month)', var('eba_probation_months') ~ ' + if(bool_or(is_forborne), '
            ~ var('eba_forborne_probation_months') ~ ', 0)') }} as last_month
    from irregular
    group by lender_id, loan_id
    having bool_or(is_trouble)
),

reports as (
    select
        new_rows.*,
        false as is_carried,
        1 as carried_clean_months,
        cast(null as date) as carried_trigger_month
    from ({{ new_months(ref('eba_reports')) }}) as new_rows
    inner join spans on new_rows.lender_id = spans.lender_id and new_rows.loan_id = spans.loan_id
    where new_rows.month between spans.first_month and spans.last_month
    {% if start %}
        union all by name
        select
            * exclude (clean_months, last_trigger_month, is_in_default),
            true as is_carried,
            clean_months as carried_clean_months,
            if(is_in_default, last_trigger_month, null) as carried_trigger_month
        from carried
    {% endif %}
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
        coalesce(is_clean, is_still_blind) as counts_as_clean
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
        lag(counts_as_clean, 1, false) over ({{ in_order }}) as was_clean,
        max(case when is_forborne then month end) over so_far as last_forborne
    from judged
    window so_far as ({{ so_far }})
),

triggered as (
    select
        *,
        case
            when is_carried then null
            when is_material and material_days > {{ var('eba_days') }}
                then case when is_amount_known then 'material_arrears' else 'arrears_of_unknown_amount' end
            when is_doubtful then 'unlikely_to_pay'
            when is_liquidated then 'liquidated'
        end as reason
    from runs
),

since_trigger as (
    select
        *,
        month_number - max(
            case when counts_as_clean and not was_clean then month_number - carried_clean_months end
        ) over so_far as clean_months,
        max(case when reason is null then carried_trigger_month else month end) over so_far as last_trigger_month
    from triggered
    window so_far as ({{ so_far }})
),

on_probation as (
    select
        *,
        counts_as_clean and clean_months >= if(
            last_forborne >= last_trigger_month,
            {{ var('eba_forborne_probation_months') }},
            {{ var('eba_probation_months') }}
        ) as has_served
    from since_trigger
),

default_status as (
    select
        *,
        coalesce(
            lag(last_trigger_month) over ({{ in_order }})
            > coalesce(max(case when has_served then month end) over earlier, date '1800-01-01'),
            false
        ) as was_in_default
    from on_probation
    window earlier as ({{ earlier }})
)

select
    lender_id,
    loan_id,
    month,
    reason,
    was_in_default,
    reason is not null or (was_in_default and not has_served) as is_in_default,
    case when coalesce(is_material, was_material) then material_days end as material_days,
    case when counts_as_clean then clean_months end as clean_months,
    is_still_blind as is_blind,
    case when reason is not null or was_in_default then last_trigger_month end as last_trigger_month,
    (reason is not null or was_in_default) and coalesce(last_forborne >= last_trigger_month, false) as is_forborne,
    exposure,
    is_overdue_derived
from default_status
where not is_carried and (reason is not null or was_in_default or is_material or was_material)
