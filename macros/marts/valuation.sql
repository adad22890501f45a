{% macro valuation_mart() %}
    {{ return({
        'fits': [],
        'gates': [],
        'coverage': [],
        'outputs': [],
        'settings': {},
    }) }}
{% endmacro %}
