{# Stands in for the bank's own source tables. #}
{% macro extract(folder) -%}
    read_csv('{{ var("extracts") }}/{{ folder }}/*.csv', union_by_name = true)
{%- endmacro %}
