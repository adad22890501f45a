{% macro freddie_mac_source() %}
    {{ return({
        'dates': {
            'freddie_mac_loans': add_months('first_payment_date', -1 * var('freddie_mac_months_to_first_payment')),
            'freddie_mac_months': 'month',
        },
        'has_outcomes': true,
        'is_keyed_by_id': true,
    }) }}
{% endmacro %}
