{% macro meta_subject() %}
    {{ return({
        'gates': ['check_estimates'],
        'outputs': ['build', 'checks', 'coverage'],
        'settings': {
            'publish_also': {
                'default': [], 'type': 'list', 'shapes_graph': true,
                'about': 'The names of your own dbt models that should be built, tested and published with the rest.',
            },
        },
    }) }}
{% endmacro %}
