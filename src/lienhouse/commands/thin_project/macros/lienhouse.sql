{# A model's schema is the one that its configuration names, with no prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}


{# Lienhouse has a quicker way to build a table. dbt uses a package's only if the project asks for it. #}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if model.language != 'python' %}
        {{ return(lienhouse.build_sql_table()) }}
    {% endif %}
    {% set code = lienhouse.start_python_table() %}
    {% call statement('main', language='python') %}{{ code }}{% endcall %}
    {{ return(lienhouse.finish_python_table()) }}
{% endmaterialization %}
