{% macro esma_source() %}
    {{ return({
        'dates': {'esma_months': 'month', 'esma_loans': 'first_month'},
        'parts': {'esma_collateral': 'property_id'},
    }) }}
{% endmacro %}
