-- One row per mortgage and spell in default under the `eba` definition. Only loans that may have one are sorted,
-- from their first trouble on; at a monthly close, only those whose spells the new months can change.
{{ config(meta={'close': 'append'}) }}
{% set start = panel_start() %}
with reports as (
    select
        *,
        year(month) * 12 + month(month) as month_number,
        coalesce(exit_reason = 'liquidated', false) as is_liquidated,
        exit_reason is null and coalesce(is_unlikely_to_pay, false) as is_doubtful,
        -- Null where the report does not say. Days past due with no amount to judge them by count as material.
        case
            when exit_reason is not null then null
            when overdue_amount is null then days_past_due > 0
            else
                overdue_amount > {{ var('eba_absolute_threshold') }}
                and overdue_amount > round(
                    {{ var('eba_relative_threshold') }} * coalesce(nullif(balance, 0), previous_balance, 0), 6
                )
        end as is_material
    from {{ ref('loan_observations') }}
),

troubled as (
    select
        lender_id,
        loan_id,
        min(month) as first_month
    from reports
    where is_material or is_doubtful or is_liquidated
    group by lender_id, loan_id
    having
        (
            bool_or(is_doubtful or is_liquidated)
            or 30 * (max(month_number) - min(month_number)) + max(coalesce(days_past_due, 30)) > {{ var('eba_days') }}
        )
    {% if start %}
            and (
                max(month) >= {{ start }}
                or (lender_id, loan_id) in (select (lender_id, loan_id) from {{ this }} where cure_month is null)
            )
        {% endif %}
),

judged as (
    select
        reports.*,
        -- A lender that reports no arrears can still lift its own doubt.
        not reports.is_doubtful
        and reports.exit_reason is null
        and coalesce(not reports.is_material, reports.previous_state is null and not reports.is_unlikely_to_pay, false)
            as is_clean
    from reports
    inner join troubled on reports.lender_id = troubled.lender_id and reports.loan_id = troubled.loan_id
    where reports.month >= troubled.first_month
),

looking_back as (
    select
        *,
        max(case when is_material then month_number end) over earlier as last_material,
        max(case when not is_material then month_number end) over earlier as last_immaterial,
        max(case when is_clean then month_number end) over earlier as last_clean,
        max(case when not is_clean then month_number end) over earlier as last_unclean
    from judged
    window earlier as (partition by lender_id, loan_id order by month rows between unbounded preceding and 1 preceding)
),

runs as (
    select
        *,
        -- Arrears turned material no earlier than the report before, and no earlier than they began.
        30 * month_number - max(
            case
                when is_material and (last_material is null or last_immaterial > last_material)
                    then
                        30 * month_number
                        - least(coalesce(days_past_due, 30), 30 * {{ months_between('previous_month', 'month') }})
            end
        ) over so_far as material_days,
        month_number + 1 - max(
            case when is_clean and (last_clean is null or last_unclean > last_clean) then month_number end
        ) over so_far as clean_months,
        max(case when is_forborne then month_number end) over so_far as last_forborne,
        case when balance > 0 then balance when previous_balance > 0 then previous_balance end as exposure
    from looking_back
    window so_far as (partition by lender_id, loan_id order by month rows between unbounded preceding and current row)
),

triggered as (
    select
        lender_id,
        loan_id,
        month,
        month_number,
        exposure,
        is_overdue_derived,
        is_clean,
        clean_months,
        last_forborne,
        case
            when is_material and material_days > {{ var('eba_days') }}
                then case when overdue_amount is null then 'arrears_of_unknown_amount' else 'material_arrears' end
            when is_doubtful then 'unlikely_to_pay'
            when is_liquidated then 'liquidated'
        end as reason
    from runs
),

on_probation as (
    select
        *,
        case
            when last_forborne >= max(case when reason is not null then month_number end) over so_far
                then {{ var('eba_forborne_probation_months') }}
            else {{ var('eba_probation_months') }}
        end as probation_months
    from triggered
    window so_far as (partition by lender_id, loan_id order by month rows between unbounded preceding and current row)
),

-- What is left is each month with a trigger, and each month in which probation has been served.
events as (
    select
        *,
        lag(reason) over (partition by lender_id, loan_id order by month) as previous_reason
    from on_probation
    where reason is not null or (is_clean and clean_months >= probation_months)
),

numbered as (
    select
        *,
        count(case when previous_reason is null then reason end)
            over (partition by lender_id, loan_id order by month) as episode
    from events
    where reason is not null or previous_reason is not null
)

select
    lender_id,
    loan_id,
    cast(episode as integer) as episode,
    min(month) as default_month,
    min_by(reason, month) as reason,
    {{ value_at_first('exposure', 'month') }} as exposure,
    min_by(is_overdue_derived and reason = 'material_arrears', month) as is_overdue_derived,
    max(case when reason is not null then month end) as last_trigger_month,
    max(case when reason is null then month end) as cure_month,
    max(case when reason is null then probation_months end) as probation_months
from numbered
group by lender_id, loan_id, episode
{% if start %}
    union all
    select * from {{ this }} anti join troubled using (lender_id, loan_id)
{% endif %}
