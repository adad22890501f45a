{# What the facts about loans can be sliced by. None is null, so that a BI tool's filter drops no loan unseen. #}
{% macro loan_slices() -%}
    loans.lender_id,
    loans.country,
    loans.place,
    loans.vintage_year,
    coalesce(loans.ltv_band, 'unknown') as ltv_band,
    coalesce(loans.buyer_type, 'unknown') as buyer_type
{%- endmacro %}
