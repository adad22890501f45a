-- One row per live loan and standard: the model's allowance, and the overlays on top of it.
with overlays as (
    select
        lender_id,
        loan_id,
        standard,
        max(forced_stage) as forced_stage,
        {{ exact_sum('overlay') }} as total
    from {{ ref('provision_loan_overlays') }}
    group by lender_id, loan_id, standard
)

select
    staging.lender_id,
    staging.loan_id,
    standards.standard,
    coalesce(overlays.forced_stage, staging.stage) as stage,
    if(overlays.forced_stage is null, staging.stage_reason, 'overlay') as stage_reason,
    staging.exposure,
    {{ allowance_of('standards.standard', 'staging.stage', 'staging.') }} as model_allowance,
    coalesce(overlays.total, 0) as overlay,
    round(model_allowance + overlay, 2) as allowance,
    staging.null_reason,
    staging.stage as model_stage
from {{ ref('provision_staging') }} as staging
cross join {{ standards() }}
left join overlays
    on
        staging.lender_id = overlays.lender_id
        and staging.loan_id = overlays.loan_id
        and standards.standard = overlays.standard
