{# Joins a loan's row to the spell that holds its month. A spell's end is the first month outside it, or null. #}
{% macro in_spell(rows, spells, start='start_month', end='end_month', month=none) -%}
    {%- set month = month or rows ~ '.month' -%}
    {{ rows }}.lender_id = {{ spells }}.lender_id
    and {{ rows }}.loan_id = {{ spells }}.loan_id
    and {{ month }} >= {{ spells }}.{{ start }}
    and {{ month }} < coalesce({{ spells }}.{{ end }}, date '9999-01-01')
{%- endmacro %}
