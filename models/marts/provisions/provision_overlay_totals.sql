-- One row per overlay and standard: whether it is in force, and what it adds.
with effects as (
    select
        covered.name,
        covered.standard,
        count(*) as n_loans,
        {{ exact_sum('staging.exposure') }} as exposure,
        {{ exact_sum('covered.overlay') }} as overlay
    from {{ ref('provision_loan_overlays') }} as covered
    inner join {{ ref('provision_staging') }} as staging
        on covered.lender_id = staging.lender_id and covered.loan_id = staging.loan_id
    group by covered.name, covered.standard
)

select
    overlays.name,
    standards.standard,
    overlays.reason,
    overlays.scope,
    overlays.amount,
    overlays.factor,
    overlays.stage,
    overlays.expiry,
    if(overlays.name in (select rules.name from {{ ref('overlay_conditions') }} as rules), 'applied', 'expired')
        as status,
    coalesce(effects.n_loans, 0) as n_loans,
    coalesce(effects.exposure, 0) as exposure,
    coalesce(effects.overlay, 0) as overlay
from {{ ref('provision_overlays') }} as overlays
cross join {{ standards() }}
left join effects on overlays.name = effects.name and standards.standard = effects.standard
