{# Makes a model wait for others that it does not read, such as a gate. #}
{% macro after() -%}
    {% for name in varargs %}
-- depends_on: {{ ref(name) }}
    {% endfor %}
{%- endmacro %}
