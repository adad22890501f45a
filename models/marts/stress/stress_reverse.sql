-- One row per lender and target: the least multiple of a scenario that takes the lender there in some year.
{% set sizes = ['multiple', 'price_fall_pct', 'unemployment_rise_pct'] %}
with steps as (
    select
        outcomes.lender_id,
        targets.measure,
        targets.target_pct / 100 as target,
        {% for name in sizes %}
            outcomes.{{ name }},
        {% endfor %}
        outcomes.sampling_error,
        case targets.measure
            when 'cet1_ratio' then outcomes.lowest_cet1_ratio - target
            when 'npl_ratio' then target - outcomes.peak_npl_ratio
            else target - outcomes.peak_loss_rate
        end as headroom
    from {{ ref('stress_outcomes') }} as outcomes
    cross join {{ ref('stress_targets') }} as targets
    where outcomes.kind = 'reverse'
),

-- The first step that reaches the target, or else the last.
crossings as (
    select
        *,
        {% for name in sizes %}
            lag({{ name }}) over ladder as {{ name }}_before,
        {% endfor %}
        lag(headroom) over ladder / nullif(lag(headroom) over ladder - headroom, 0) as part_of_step
    from steps
    window ladder as (partition by lender_id, measure, target order by multiple)
    qualify multiple = coalesce(
        min(multiple) filter (headroom <= 0) over (partition by lender_id, measure, target), max(multiple) over ()
    )
)

select
    lender_id,
    measure,
    target,
    {{ sql_string(var('stress_reverse_scenario')) }} as scenario,
    case
        when headroom is null then 'no_figures'
        when headroom > 0 then 'not_reached'
        when multiple_before is null then 'reached_in_baseline'
        else 'reached'
    end as status,
    {% for name in sizes %}
        case
            when headroom <= 0
                then coalesce({{ name }}_before + part_of_step * ({{ name }} - {{ name }}_before), {{ name }})
        end as {{ name }},
    {% endfor %}
    case when headroom > 0 then crossings.multiple when headroom <= 0 then multiple_before end as multiple_survived,
    case when headroom <= 0 then crossings.multiple end as multiple_failed,
    sampling_error
from crossings
order by lender_id, measure, target
