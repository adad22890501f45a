{# A lender or place as a segment. The name `all` is kept for the whole book, so a namesake gets a suffix. #}
{% macro segment_name(value) -%}
    case when regexp_full_match({{ value }}, 'all( \(own\))*') then {{ value }} || ' (own)' else {{ value }} end
{%- endmacro %}


{# Join condition on everything that places a loan in a cell. Unknown matches unknown. #}
{% macro same_loan_kind(left, right) -%}
    {{ left }}.lender_id = {{ right }}.lender_id
    {%- for column in ['country', 'region', 'buyer_type', 'rate_type'] %}
        and {{ left }}.{{ column }} is not distinct from {{ right }}.{{ column }}
    {%- endfor %}
{%- endmacro %}
