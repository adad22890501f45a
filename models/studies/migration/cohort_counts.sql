select
    lender_id,
    from_state,
    to_state,
    {{ segment_name('lender_id') }} as segment,
    window_months,
    n_pairs,
    n_pairs / sum(n_pairs) over (partition by lender_id, from_state) as probability
from {{ ref('cohort_pairs') }}
