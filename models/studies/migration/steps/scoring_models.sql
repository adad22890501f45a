-- One row per kind, vintage and state of live loan: the model that scores it, and its intensities.
with loans as (
    select distinct
        lender_id,
        country,
        region,
        buyer_type,
        rate_type,
        {{ months_between('contract_month', 'last_month') }} as vintage_months,
        last_state
    from {{ ref('loans') }}
    where is_live
),

models as (
    select * from {{ ref('intensity_models') }}
),

listed_order as (
    select
        cast(priority as bigint) as priority,
        specification,
        is_pooled
    from {{ ref('migration_scoring_order') }}
    union all
    -- The regional models go ahead of the seed's, with the most detailed one first.
    select
        (select min(seeded.priority) from {{ ref('migration_scoring_order') }} as seeded) - row_number() over (
            order by
                length(coalesce(specifications.flags, '')), specifications.vintage_degree, specifications.specification
        ) as priority,
        specifications.specification,
        false as is_pooled
    from {{ ref('migration_specifications') }} as specifications
    where specifications.segment_by = 'region' and {{ var('migration_scores_by_region') }}
),

scoring_order as (
    select
        *,
        priority = min(priority) over () as is_first_choice
    from listed_order
),

candidates as (
    select
        cells.*,
        scoring_order.priority,
        scoring_order.is_first_choice,
        verdicts.can_score,
        verdicts.status,
        verdicts.reason
    from {{ ref('migration_cells') }} as cells
    inner join scoring_order
        on
            cells.specification = scoring_order.specification
            and if(scoring_order.is_pooled, cells.segment = 'all', cells.is_own_segment)
    left join models as verdicts
        on
            cells.specification = verdicts.specification
            and cells.segment = verdicts.segment
            and cells.loan_group = verdicts.loan_group
            and verdicts.from_state = 'performing'
),

choices as (
    select
        lender_id,
        country,
        region,
        buyer_type,
        rate_type,
        min_by(candidates, priority) filter (where can_score) as chosen,
        any_value(specification || ' for ' || segment || ', group ' || loan_group || ': ' || reason)
        filter (where is_first_choice) as fallback_reason
    from candidates
    group by all
),

placed as (
    select
        loans.*,
        choices.fallback_reason,
        case when loans.last_state != 'default' then choices.chosen end as chosen
    from loans
    left join choices on {{ same_loan_kind('loans', 'choices') }}
),

modelled as (
    select
        * exclude (chosen, fallback_reason),
        (chosen).specification as fitted_specification,
        (chosen).segment as fitted_segment,
        (chosen).loan_group as loan_group,
        case
            when last_state = 'default' then 'in_default'
            when chosen is null then 'not_scored'
            when (chosen).is_first_choice then (chosen).status
            else 'fell_back'
        end as model_status,
        case
            when last_state = 'default' then null
            when last_state is null then 'No report gives the arrears.'
            when (chosen).is_first_choice then (chosen).reason
            else
                concat_ws(
                    ' ',
                    coalesce(
                        fallback_reason, 'The first model needs a buyer type, rate type or region that the loan lacks.'
                    ),
                    'The model used has a caveat: ' || (chosen).reason
                )
        end as model_reason
    from placed
),

used as (
    select distinct
        fitted_specification,
        fitted_segment,
        loan_group,
        vintage_months
    from modelled
),

rates as (
    select
        used.*,
        {{ intensities_at('models', 'used.vintage_months') }}
    from used
    inner join models
        on
            used.fitted_specification = models.specification
            and used.fitted_segment = models.segment
            and used.loan_group = models.loan_group
    group by used.fitted_specification, used.fitted_segment, used.loan_group, used.vintage_months
)

select
    modelled.*,
    rates.performing_to_impaired,
    rates.impaired_to_performing,
    rates.impaired_to_default
from modelled
left join rates
    on
        modelled.fitted_specification = rates.fitted_specification
        and modelled.fitted_segment = rates.fitted_segment
        and modelled.loan_group = rates.loan_group
        and modelled.vintage_months = rates.vintage_months
