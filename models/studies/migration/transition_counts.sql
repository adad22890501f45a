select
    lender_id,
    from_state,
    to_state,
    gap_months,
    cast(sum(n_pairs) as bigint) as n_pairs
from {{ ref('pair_counts') }}
group by all
