-- The pairs of reports that the chains are fitted on, split at the PD back-test's cut-off.
with moves as (
    {{ chain_moves() }}
),

cut_off as (
    {{ pd_cut_off() }}
)

select
    {{ segment_name('moves.lender_id') }} as segment,
    moves.month <= cut_off.cut_off_month as is_before_cut_off,
    moves.gap_months,
    moves.from_state,
    moves.to_state,
    moves.from_bucket,
    moves.to_bucket,
    cast(sum(moves.n_pairs) as bigint) as n_pairs
from moves
cross join cut_off
group by all
