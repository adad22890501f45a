-- One row per kind of loan, vintage at the start of the pair, pair of states and gap.
{{ config(meta={'close': 'append'}) }}
with pairs as (
    select * from ({{ new_months(ref('loan_observations')) }}) as new_rows
    where previous_known_state is not null and state is not null
),

placed as (
    select
        {{ pair_cell() }},
        1 as n_pairs
    from pairs
    inner join {{ ref('mortgages') }} as mortgages
        on pairs.lender_id = mortgages.lender_id and pairs.loan_id = mortgages.loan_id
    {{ with_rows_kept() }}
)

select
    lender_id,
    country,
    region,
    buyer_type,
    rate_type,
    vintage_months,
    from_state,
    to_state,
    gap_months,
    cast(sum(n_pairs) as bigint) as n_pairs
from placed
group by lender_id, country, region, buyer_type, rate_type, vintage_months, from_state, to_state, gap_months
