-- pair_counts as it stood at the back-test's cut-off, for loans not in default. Added months never move that back.
{{ config(meta={'close': 'append'}) }}
{% set cell = 'lender_id, country, region, buyer_type, rate_type, vintage_months, from_state, to_state, gap_months' %}
with cut_off as (
    {{ pd_cut_off() }}
),

placed as (
    select
        {{ pair_cell() }},
        1 as n_pairs,
        pairs.month as last_month
    from {{ ref('loan_observations') }} as pairs
    inner join {{ ref('mortgages') }} as mortgages
        on pairs.lender_id = mortgages.lender_id and pairs.loan_id = mortgages.loan_id
    where
        pairs.month <= (select cut_off.cut_off_month from cut_off)
        and pairs.previous_known_state != 'default'
        and pairs.state is not null
    {% if panel_start() %}
            and pairs.month > (select coalesce(max(last_month), date '1800-01-01') from {{ this }})
        {% endif %}
    {{ with_rows_kept() }}
)

select
    {{ cell }},
    cast(sum(n_pairs) as bigint) as n_pairs,
    max(last_month) as last_month
from placed
group by {{ cell }}
