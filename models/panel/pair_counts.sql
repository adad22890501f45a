-- One row per kind of loan, vintage at the start of the pair, pair of states and gap.
{{ config(meta={'close': 'append'}) }}
with pairs as (
    select * from ({{ new_months(ref('loan_observations')) }}) as new_rows
    where previous_state is not null and state is not null
),

placed as (
    select
        pairs.lender_id,
        mortgages.country,
        mortgages.region,
        mortgages.buyer_type,
        mortgages.rate_type,
        {{ months_between('mortgages.contract_month', 'pairs.previous_month') }} as vintage_months,
        pairs.previous_state as from_state,
        pairs.state as to_state,
        {{ months_between('pairs.previous_month', 'pairs.month') }} as gap_months,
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
