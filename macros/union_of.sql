{# The rows of any number of models, with the given columns and types. #}
{% macro union_of(names, columns) -%}
    select {% for column, type in columns.items() %}cast(null as {{ type }}) as {{ column }}{{ ', ' if not loop.last }}{% endfor %}
    where false
    {%- for name in names %}
    union all
    select {{ columns | join(', ') }} from {{ ref(name) }}
    {%- endfor %}
{%- endmacro %}
