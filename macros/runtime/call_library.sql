{# Runs one of the functions in lienhouse.runtime.dbt_plugin. Hooks have no other way to reach Python. #}
{% macro call_library(function, arguments) %}
    {% set query = 'select lienhouse_call(' ~ sql_string(function) ~ ', ' ~ sql_string(tojson(arguments)) ~ ')' %}
    {% set answer = fromjson(run_query(query).rows[0][0]) %}
    {% if 'error' in answer %}
        {{ exceptions.raise_compiler_error(answer.error) }}
    {% endif %}
    {{ return(answer.value) }}
{% endmacro %}
