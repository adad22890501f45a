{# The columns that pairs are counted by, from loan_observations as `pairs` joined to `mortgages`. #}
{% macro pair_cell() -%}
    pairs.lender_id,
    mortgages.country,
    mortgages.region,
    mortgages.buyer_type,
    mortgages.rate_type,
    {{ months_between('mortgages.contract_month', 'pairs.previous_known_month') }} as vintage_months,
    pairs.previous_known_state as from_state,
    pairs.state as to_state,
    {{ months_between('pairs.previous_known_month', 'pairs.month') }} as gap_months
{%- endmacro %}
