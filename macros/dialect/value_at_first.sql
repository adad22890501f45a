{# The value on the row that comes first, even if it is null. DuckDB's min_by would take a later row's. #}
{% macro value_at_first(value, order) -%}
    {{ adapter.dispatch('value_at_first', 'lienhouse')(value, order) }}
{%- endmacro %}

{% macro default__value_at_first(value, order) -%}
    arg_min_null({{ value }}, {{ order }})
{%- endmacro %}

{% macro spark__value_at_first(value, order) -%}
    min_by({{ value }}, {{ order }})
{%- endmacro %}
