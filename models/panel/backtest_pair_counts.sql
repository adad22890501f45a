-- pair_counts as it stood at the back-test's cut-off: the later pairs, which are the fewer, are taken away.
{% set cell = 'lender_id, country, region, buyer_type, rate_type, vintage_months, from_state, to_state, gap_months' %}
with cut_off as (
    {{ pd_cut_off() }}
),

signed as (
    select
        {{ pair_cell() }},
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
