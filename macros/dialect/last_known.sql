{# The latest value that is not null. Follow it with `over (...)`. #}
{% macro last_known(expression) -%}
    {{ adapter.dispatch('last_known', 'lienhouse')(expression) }}
{%- endmacro %}

{% macro default__last_known(expression) -%}
    last_value({{ expression }} ignore nulls)
{%- endmacro %}

{% macro spark__last_known(expression) -%}
    last_value({{ expression }}, true)
{%- endmacro %}
