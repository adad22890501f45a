{# Apart from the stress test, so that a book with no survey runs none of the household study. #}
{% macro living_costs_subject() %}
    {{ return({
        'input': ['survey'],
        'coverage': ['living_costs_coverage'],
        'analyses': {
            'stress.households': {'title': 'Household shocks on the loans', 'needs': ['survey', 'loans', 'snapshots']},
        },
    }) }}
{% endmacro %}
