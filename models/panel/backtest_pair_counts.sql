-- pair_counts as it stood at the back-test's cut-off: the later pairs, which are the fewer, are taken away.
{% set cell = 'lender_id, country, region, buyer_type, rate_type, vintage_months, from_state, to_state, gap_months' %}
with cut_off as (
    {{ pd_cut_off() }}
),

signed as (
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
        -1 as n_pairs
    from {{ ref('loan_observations') }} as pairs
    inner join {{ ref('mortgages') }} as mortgages
        on pairs.lender_id = mortgages.lender_id and pairs.loan_id = mortgages.loan_id
    where
        pairs.month > (select cut_off.cut_off_month from cut_off)
        and pairs.previous_state is not null
        and pairs.state is not null
    union all
    select
        {{ cell }},
        n_pairs
    from {{ ref('pair_counts') }}
)

select
    {{ cell }},
    cast(sum(n_pairs) as bigint) as n_pairs
from signed
where from_state != 'default'
group by {{ cell }}
having sum(n_pairs) > 0
