-- migration.samples as it stood at the cut-off.
select
    cells.specification,
    cells.segment,
    cells.loan_group,
    moves.vintage_months,
    moves.from_state,
    moves.to_state,
    moves.gap_months,
    cast(sum(moves.n_pairs) as bigint) as n_pairs
from {{ ref('backtest_pair_counts') }} as moves
inner join {{ ref('migration_cells') }} as cells on {{ same_loan_kind('moves', 'cells') }}
where cells.loan_group is not null
group by all
