{# The latest value that is not null among a window's earlier rows. #}
{% macro previous_known(value, window) -%}
    {{ adapter.dispatch('previous_known', 'lienhouse')(value, window) }}
{%- endmacro %}

{% macro default__previous_known(value, window) -%}
    lag({{ value }} ignore nulls) over {{ window }}
{%- endmacro %}

{% macro spark__previous_known(value, window) -%}
    lag({{ value }}) ignore nulls over {{ window }}
{%- endmacro %}
