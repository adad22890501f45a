{% macro fannie_mae_source() %}
    {{ return({
        'dates': {
            'fannie_mae_loans': 'origination_date',
            'fannie_mae_months': 'month',
            'fannie_mae_monthly_loans': 'first_month',
        },
        'has_outcomes': true,
        'is_keyed_by_id': true,
    }) }}
{% endmacro %}
