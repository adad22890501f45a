{% macro scenarios_subject() %}
    {{ return({
        'gates': ['check_scenarios'],
        'outputs': ['scenario_places'],
        'settings': {
            'scenarios_from_studies': {
                'default': [], 'type': 'list',
                'about': 'Scenarios of scenarios.study_paths to project as well, such as migration_stress.',
            },
        },
    }) }}
{% endmacro %}
