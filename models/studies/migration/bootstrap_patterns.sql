-- What the bootstrap resamples: loans with at least one pair that starts outside default.
select
    lender_id,
    n_performing_to_impaired,
    n_impaired_to_performing,
    n_impaired_to_default,
    months_performing,
    months_impaired,
    {{ segment_name('lender_id') }} as segment,
    cast(sum(n_loans) as bigint) as n_loans
from {{ ref('loan_patterns') }}
where months_performing + months_impaired > 0
group by all
