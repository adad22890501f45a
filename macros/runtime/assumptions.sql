{# After a seed loads: swap in the rows of assumptions/SEED.csv from the data folder, if it is there. #}
{% macro replace_with_users_file() %}
    {% if execute %}
        {% set types = config.get('column_types') %}
        {% set records = call_library('read_assumption', {'seed': model.name, 'column_types': types}) %}
        {% if records is not none %}
            delete from {{ this }};
            insert into {{ this }} by name
            select unnest(record)
            from (
                select unnest(json_transform_strict({{ sql_string(records) }}, {{ sql_string(tojson([types])) }})) as record
            )
        {% endif %}
    {% endif %}
{% endmacro %}


{% macro refuse_unknown_assumptions() %}
    {% set seeds = graph.nodes.values() | selectattr('resource_type', 'eq', 'seed') | map(attribute='name') | list %}
    {% do call_library('check_assumption_names', {'seeds': seeds}) %}
{% endmacro %}
