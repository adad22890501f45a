-- One row per kind of loan: the fitted probabilities of arrears, or the seed's where there is no usable fit.
with fitted as (
    {{ fit_output(ref('fit_household_arrears'), 'probabilities', {
        'kind': 'varchar', 'status': 'varchar', 'reason': 'varchar', 'pd_unflagged': 'double',
        'pd_flagged': 'double', 'pd_unflagged_std_error': 'double', 'pd_flagged_std_error': 'double'
    }) }}
)

select
    seeded.kind,
    coalesce(fitted.pd_unflagged, seeded.pd_unflagged_pct / 100) as pd_unflagged,
    coalesce(fitted.pd_flagged, seeded.pd_flagged_pct / 100) as pd_flagged,
    fitted.pd_unflagged_std_error,
    fitted.pd_flagged_std_error,
    if(fitted.pd_flagged is null, 'seed', 'fitted') as source,
    case
        when fitted.kind is null then 'no borrower with a known income tercile reports on arrears'
        else fitted.reason
    end as reason,
    case when fitted.pd_flagged is not null then {{ lacking_items("['dsecti', 'terciles']", true) }} end
        as assumed_items
from {{ ref('household_credit_risk') }} as seeded
cross join {{ ref('survey_summary') }}
left join fitted on seeded.kind = fitted.kind
