{# After a seed loads: swap in the rows of assumptions/SEED.csv from the data folder, if it is there. #}
{% macro replace_with_users_file() %}
    {% if execute and has_runtime() %}
        {% set types = config.get('column_types') %}
        {% set records = call_library('read_assumption', {'seed': model.name, 'column_types': types}) %}
        {% if records is not none %}
            {{ mark_as_replaced() }};
            delete from {{ this }};
            insert into {{ this }} by name
            select unnest(record)
            from (
                select unnest(json_transform_strict({{ sql_string(records) }}, {{ sql_string(tojson([types])) }})) as record
            )
        {% endif %}
    {% endif %}
{% endmacro %}


{# Before anything runs: stop on a file in assumptions/ that replaces no seed, or that cannot be read as its seed. #}
{% macro refuse_bad_assumptions() %}
    {% if execute and has_runtime() and flags.WHICH in ('build', 'run', 'seed') %}
        {% set seeds = {} %}
        {% for node in graph.nodes.values() if node.resource_type == 'seed' %}
            {% do seeds.update({node.name: node.config.column_types}) %}
        {% endfor %}
        {% do call_library('check_assumptions', {'seeds': seeds}) %}
    {% endif %}
{% endmacro %}
