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
),

first_values as (
    select
        lender_id,
        loan_id,
        min(start_month) as month
    from {{ ref('loan_attribute_history') }}
    group by lender_id, loan_id, attribute
),

-- A loan is granted with its attributes as they stood when each had first been given.
granted as (
    select
        loans.lender_id,
        loans.loan_id,
        coalesce(max(first_values.month), date '1900-01-01') as month
    from {{ ref('originations') }} as loans
    left join first_values on loans.lender_id = first_values.lender_id and loans.loan_id = first_values.loan_id
    where exists (select known.month from first_values as known)
    group by loans.lender_id, loans.loan_id
),

own as (
    {{ attributes_by_month('granted') }}
)

select
    candidates.* exclude (amount, draw),  -- noqa: RF02
    sizes.n_stratum,
    own.attributes
from candidates
inner join sizes
    on
        candidates.cap is not distinct from sizes.cap
        and candidates.basis = sizes.basis
        and candidates.year = sizes.year
        and candidates.segment = sizes.segment
left join own on candidates.lender_id = own.lender_id and candidates.loan_id = own.loan_id
-- The first test only spares the sort most of a large book.
where sizes.quota >= sizes.n_stratum / 4 or candidates.draw < 4294967296 * 4 * sizes.quota / sizes.n_stratum
qualify
    row_number() over (
        partition by candidates.cap, candidates.basis, candidates.year, candidates.segment
        order by candidates.draw, candidates.lender_id, candidates.loan_id
    ) <= sizes.quota
