{% macro meta_subject() %}
    {{ return({
        'gates': ['check_estimates'],
        'outputs': ['build', 'checks', 'coverage', 'refreshes'],
        'settings': {
            'studies_refresh_months': {
                'default': 1, 'type': 'integer', 'min': 1,
                'about': 'With 3, `lienhouse build` works out the studies of the loans and the back-tests every third '
                    'month, and keeps them in between. meta.refreshes gives the month that each dates from.',
            },
            'publish_also': {
                'default': [], 'type': 'list', 'shapes_graph': true,
                'about': 'The names of your own dbt models that should be built, tested and published with the rest.',
            },
        },
    }) }}
{% endmacro %}
