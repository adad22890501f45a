{# A setting or any other outside text as a SQL literal. #}
{% macro sql_string(text) -%}
    {%- if text is none -%}
        cast(null as varchar)
    {%- else -%}
        '{{ text | string | replace("'", "''") }}'
    {%- endif -%}
{%- endmacro %}


{# A list of such texts, which may be empty. #}
{% macro sql_strings(texts) -%}
    cast([{% for text in texts %}{{ sql_string(text) }}{{ ', ' if not loop.last }}{% endfor %}] as varchar[])
{%- endmacro %}
