{#
    Lienhouse runs in one of two ways. With its runtime (see has_runtime) it reads a data folder and publishes. As a
    package in a host project with a plain DuckDB profile, it reads the host's models and builds in the host's database.
#}
{% macro is_hosted() %}
    {{ return(target.type == 'duckdb' and not has_runtime()) }}
{% endmacro %}


{# What goes before each schema's name, so that a host's own schemas are left alone. #}
{% macro schema_prefix() %}
    {{ return(var('lienhouse_schema_prefix', 'lienhouse_') if is_hosted() else '') }}
{% endmacro %}


{# The relation of each model that lienhouse_inputs names, by kind of input. `package.model` names another package's. #}
{% macro host_relations() %}
    {% set inputs, relations = var('lienhouse_inputs', {}), {} %}
    {% if inputs is not mapping or inputs.values() | reject('string') | list %}
        {{ exceptions.raise_compiler_error(
            'lienhouse_inputs must name one model for each kind of input, as in {loans: bank_loans}.'
        ) }}
    {% endif %}
    {% for kind, name in inputs.items() %}
        {% set relation = ref(*name.split('.', 1)) if '.' in name else ref(project_name, name) %}
        {% if execute and relation.is_cte %}
            {{ exceptions.raise_compiler_error(
                'lienhouse_inputs names the ephemeral model ' ~ name ~ '. Make it a view or a table.'
            ) }}
        {% endif %}
        {% do relations.update({kind: {'model': name, 'relation': relation | string}}) %}
    {% endfor %}
    {% if execute and is_hosted() and not inputs and not var('lienhouse_files', none) %}
        {{ exceptions.raise_compiler_error(
            'Lienhouse has no input. Name your models in the variable lienhouse_inputs, as in '
            ~ '{loans: bank_loans, snapshots: bank_snapshots, macro: bank_macro}.'
        ) }}
    {% elif execute and not is_hosted() and (inputs or var('lienhouse_files', none)) %}
        {{ exceptions.raise_compiler_error(
            'lienhouse_inputs and lienhouse_files are for a project with a plain DuckDB profile. This profile loads the '
            ~ 'Lienhouse plugin, which reads a data folder instead. Remove the variables or the plugin.'
        ) }}
    {% endif %}
    {{ return(relations) }}
{% endmacro %}
