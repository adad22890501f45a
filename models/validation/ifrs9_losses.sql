-- One row per live loan: its stage and its expected credit loss. Each sums a short list, so no row is multiplied.
-- The linter takes a lambda's parameter for a table, and an excluded column for a reference.
-- noqa: disable=RF01,RF02
with scenarios as (
    select * from {{ ref('ifrs9_scenarios') }}
),

steps as (
    select
        paths.*,
        {
            'start_months': paths.start_months,
            'end_months': paths.end_months,
            'probability': paths.probability * coalesce(scenarios.weight, 1),
            'price_level': power(
                1 + scenarios.price_change_pct / 100,
                least((paths.start_months + paths.end_months) / 24, scenarios.years)
            )
        } as step
    from {{ ref('default_paths') }} as paths
    left join scenarios on paths.scenario = scenarios.scenario
),

lists as (
    select
        cell_id,
        list(step order by end_months, scenario) filter (purpose = 'scenario' and start_months = 0) as first_year,
        list(step order by end_months, scenario) filter (purpose = 'scenario') as lifetime,
        list(step order by end_months) filter (purpose = 'origination') as at_origination
    from steps
    group by cell_id
),

paths as (
    select
        cells.* exclude (remaining_months),
        lists.* exclude (cell_id)
    from {{ ref('path_cells') }} as cells
    inner join lists on cells.cell_id = lists.cell_id
),

projected as (
    select
        {% for name, path in [('12m', 'first_year'), ('lifetime', 'lifetime'), ('at_origination', 'at_origination')] %}
            case
                when loans.remaining_months is not null
                    then list_sum(list_transform(paths.{{ path }}, lambda s: s.probability * {{ share_of_step('s') }}))
            end as model_pd_{{ name }},
        {% endfor %}
        {% for name, path in [('12m', 'first_year'), ('lifetime', 'lifetime')] %}
            case
                when loans.exposure <= 0 then 0
                when loans.null_reason is not null then null
                when loans.default_reason is not null
                    then
                        loans.exposure
                        * {{ repossession_lgd('loans.indexed_value', 'loans.exposure', 'loans.cost_share') }}
                else {{ discounted_loss('paths.' ~ path) }}
            end as ecl_{{ name }},
        {% endfor %}
        loans.*
    from {{ ref('ifrs9_loans') }} as loans
    left join paths
        on
            loans.lender_id = paths.lender_id
            and loans.fitted_specification = paths.fitted_specification
            and loans.fitted_segment = paths.fitted_segment
            and loans.loan_group = paths.loan_group
            and loans.vintage_months = paths.vintage_months
            and loans.state = paths.state
),

staged as (
    select
        *,
        case
            when default_reason is not null then default_reason
            when days_past_due > {{ var('ifrs9_stage_2_days') }} then 'past_due'
            when is_forborne then 'forborne'
            when model_pd_lifetime > {{ var('ifrs9_pd_multiple') }} * model_pd_at_origination then 'pd_increase'
            when state is null then 'no_arrears_status'
            when model_pd_lifetime is null then 'no_trigger_pd_unknown'
            else 'no_trigger'
        end as stage_reason,
        case
            when default_reason is not null then 3
            when stage_reason in ('past_due', 'forborne', 'pd_increase') then 2
            when state is not null then 1
        end as stage
    from projected
)

select
    lender_id,
    loan_id,
    month,
    stage,
    stage_reason,
    exposure,
    if(stage = 1, ecl_12m, ecl_lifetime) as ecl,
    ecl_12m,
    ecl_lifetime,
    if(stage = 3, 1, model_pd_12m) as pd_12m,
    if(stage = 3, 1, model_pd_lifetime) as pd_lifetime,
    model_pd_at_origination as pd_lifetime_at_origination,
    remaining_months,
    model_status,
    null_reason
from staged
