{% macro validation_mart() %}
    {{ return({
        'fits': [],
        'gates': [],
        'coverage': [],
        'outputs': [],
        'settings': {},
    }) }}
{% endmacro %}
