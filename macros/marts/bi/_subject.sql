{% macro bi_subject() %}
    {{ return({
        'outputs': [
            'bi_lenders', 'bi_scenarios', 'bi_live_book', 'bi_book_months', 'bi_lending', 'bi_scenario_losses',
            'bi_provision_movements', 'bi_stress_years',
        ],
        'input': ['loans'],
        'coverage': ['bi_coverage'],
        'analyses': {'bi': {'title': 'Tables for BI tools', 'needs': ['loans']}},
    }) }}
{% endmacro %}
