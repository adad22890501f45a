{% macro register_source() %}
    {{ return({
        'dates': {'loans': 'origination_date', 'snapshots': 'month', 'snapshot_loans': 'first_month'},
        'parts': {'borrowers': 'borrower_id'},
    }) }}
{% endmacro %}
