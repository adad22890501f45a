{# Calendar months from one date's month to another's. The same SQL on every engine. #}
{% macro months_between(earlier, later) -%}
    cast((year({{ later }}) - year({{ earlier }})) * 12 + month({{ later }}) - month({{ earlier }}) as integer)
{%- endmacro %}


{# The first day of a date's month, quarter or year. #}
{% macro start_of(period, day) -%}
    cast(date_trunc('{{ period }}', {{ day }}) as date)
{%- endmacro %}


{% macro add_months(day, months) -%}
    {{ adapter.dispatch('add_months', 'lienhouse')(day, months) }}
{%- endmacro %}

{% macro default__add_months(day, months) -%}
    cast({{ day }} + to_months(cast({{ months }} as integer)) as date)
{%- endmacro %}

{% macro spark__add_months(day, months) -%}
    add_months({{ day }}, {{ months }})
{%- endmacro %}
