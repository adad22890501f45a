{% macro meta_subject() %}
    {{ return({
        'gates': ['check_estimates'],
        'outputs': ['build', 'checks', 'coverage'],
        'settings': {
            'publish_also': {
                'default': [], 'type': 'list', 'shapes_graph': true,
                'about': 'Your own models, to be built and tested before publishing.',
            },
        },
    }) }}
{% endmacro %}
