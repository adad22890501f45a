-- The counts that each fit reads. Pairs that start in default say nothing about any intensity.
{{ config(alias='samples') }}
with counts as (
    select * from {{ ref('pair_counts') }}
    where from_state != 'default'
),

cells as (
    select * from {{ ref('migration_cells') }}
    where loan_group is not null
)

select
    cells.specification,
    cells.segment,
    cells.loan_group,
    counts.vintage_months,
    counts.from_state,
    counts.to_state,
    counts.gap_months,
    cast(sum(counts.n_pairs) as bigint) as n_pairs
from counts
inner join cells on {{ same_loan_kind('counts', 'cells') }}
group by all
