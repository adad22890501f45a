{#
    dbt's own materialization builds a table under another name and swaps it in, with a dozen catalogue queries. On a
    small book that is most of the build. DuckDB replaces a table within one transaction, so this one does just that.
    dbt lets only the materialization itself run a Python model, so that statement cannot move into a macro.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if model.language != 'python' %}
        {{ return(build_sql_table()) }}
    {% endif %}
    {% set code = start_python_table() %}
    {% call statement('main', language='python') %}{{ code }}{% endcall %}
    {{ return(finish_python_table()) }}
{% endmaterialization %}


{% materialization view, adapter='duckdb' %}
    {{ return(build_sql_table('view')) }}
{% endmaterialization %}


{# A model that asks for more, such as a hook or an index, gets dbt's own materialization. #}
{% macro build_sql_table(type='table') %}
    {% set extras = [pre_hooks, post_hooks, config.get('indexes'), config.get('grants'), config.get('persist_docs')] %}
    {% if extras | select | list %}
        {{ return(dbt.materialization_table_duckdb() if type == 'table' else dbt.materialization_view_default()) }}
    {% endif %}
    {% set target_relation, existing = this.incorporate(type=type), load_cached_relation(this) %}
    {% call statement('main') %}
        {% if existing %}drop {{ existing.type }} {{ existing }};{% endif %}
        {% if type == 'table' %}
            {{ duckdb__create_table_as(false, target_relation, compiled_code, table_options='') }}
        {% else %}
            {{ duckdb__create_view_as(target_relation, compiled_code) }}
        {% endif %}
    {% endcall %}
    {% do adapter.commit() %}
    {{ return({'relations': [target_relation]}) }}
{% endmacro %}


{# Drops the old table, and returns the code that writes the new one. #}
{% macro start_python_table() %}
    {% set existing = load_cached_relation(this) %}
    {{ run_hooks(pre_hooks, inside_transaction=False) }}
    {{ run_hooks(pre_hooks) }}
    {# A Python model writes through a cursor of its own, which sees only what is committed. #}
    {% call statement('drop') %}drop {{ existing.type if existing else 'table' }} if exists {{ this }}{% endcall %}
    {% do adapter.commit() %}
    {{ return(py_write_table(false, this.incorporate(type='table'), compiled_code)) }}
{% endmacro %}


{% macro finish_python_table() %}
    {{ run_hooks(post_hooks) }}
    {% do adapter.commit() if post_hooks | selectattr('transaction') | list %}
    {{ run_hooks(post_hooks, inside_transaction=False) }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmacro %}
