-- One row per cap and loan that is projected: a random sample of those that it binds, by year and buyer type. Rows with
-- no cap sample all lending. Every cap takes its loans in the same order, so their results can be compared.
with candidates as (
    select * from {{ ref('capped_loans') }}
    union all by name
    select
        basis,
        year,
        segment,
        lender_id,
        loan_id,
        draw,
        1 as bound_share
    from {{ ref('originations') }}
),

sizes as (
    select
        cap,
        basis,
        year,
        segment,
        count(*) as n_stratum,
        greatest({{ var('lending_cap_sample_loans') }} * n_stratum / sum(n_stratum) over (partition by cap, basis), 30)
            as quota
    from candidates
    group by cap, basis, year, segment
)

select
    candidates.* exclude (amount, draw),
    sizes.n_stratum
from candidates
inner join sizes
    on
        candidates.cap is not distinct from sizes.cap
        and candidates.basis = sizes.basis
        and candidates.year = sizes.year
        and candidates.segment = sizes.segment
-- The first test only spares the sort most of a large book.
where sizes.quota >= sizes.n_stratum / 4 or candidates.draw < 4294967296 * 4 * sizes.quota / sizes.n_stratum
qualify
    row_number() over (
        partition by candidates.cap, candidates.basis, candidates.year, candidates.segment
        order by candidates.draw, candidates.lender_id, candidates.loan_id
    ) <= sizes.quota
