-- One row per standard, lender, stage and scenario: the model's allowance if that scenario had all the weight.
with projected as (
    select
        losses.*,
        staging.stage,
        -- The PD trigger is the only one that depends on the scenario.
        case
            when staging.stage > 1 and staging.stage_reason != 'pd_increase' then staging.stage
            when
                {{ has_pd_risen('losses.default_probability_lifetime', 'staging.origination_default_probability') }}
                and not {{ is_low_risk('losses.default_probability_12m') }}
                then 2
            else 1
        end as own_stage
    from {{ ref('provision_losses') }} as losses
    inner join {{ ref('provision_staging') }} as staging
        on losses.lender_id = staging.lender_id and losses.loan_id = staging.loan_id
)

select
    standards.standard,
    projected.lender_id,
    projected.stage,
    projected.scenario,
    max(projected.weight) as weight,
    sum({{ in_cents('projected.exposure') }}) / 100 as exposure,
    sum({{ in_cents(allowance_of('standards.standard', 'projected.stage', 'projected.')) }}) / 100 as model_allowance,
    sum({{ in_cents(allowance_of('standards.standard', 'projected.own_stage', 'projected.')) }}) / 100
        as restaged_allowance,
    sum(if(projected.own_stage = 2, {{ in_cents('projected.exposure') }}, 0)) / 100 as restaged_stage_2_exposure
from projected
cross join {{ standards() }}
group by standards.standard, projected.lender_id, projected.stage, projected.scenario
