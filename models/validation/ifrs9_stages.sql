-- The live book by lender, stage and reason. Loans that cannot be valued keep their exposure.
select
    lender_id,
    stage_reason,
    stage,
    count(*) as n_loans,
    {{ exact_sum('coalesce(exposure, 0)') }} as exposure,
    {{ exact_sum('ecl') }} as ecl,
    {{ exact_sum('ecl_12m') }} as ecl_12m,
    {{ exact_sum('ecl_lifetime') }} as ecl_lifetime,
    count(null_reason) as n_unvalued,
    {{ exact_sum('if(null_reason is null, 0, coalesce(exposure, 0))') }} as unvalued_exposure
from {{ ref('ifrs9_losses') }}
group by lender_id, stage_reason, stage
