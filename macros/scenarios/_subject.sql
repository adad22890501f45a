{% macro scenarios_subject() %}
    {{ return({
        'gates': ['check_scenarios'],
        'outputs': ['scenario_places'],
        'settings': {
            'scenarios_from_studies': {
                'default': [], 'type': 'list',
                'about': "The studies' own scenarios under which the book should also be projected, such as "
                    "[migration_stress]. The table scenarios.study_paths lists them.",
            },
        },
    }) }}
{% endmacro %}
