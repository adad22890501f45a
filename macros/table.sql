{#
    dbt's own materialization builds a table under another name and swaps it in, with a dozen catalogue queries. On a
    small book that is most of the build. DuckDB replaces a table within one transaction, so this one does just that.
    A SQL model that asks for more, such as a hook or an index, gets dbt's own.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set is_python = model.language == 'python' %}
    {% set extras = [pre_hooks, post_hooks, config.get('indexes'), config.get('grants'), config.get('persist_docs')] %}
    {% if not is_python and extras | select | list %}
        {{ return(dbt.materialization_table_duckdb()) }}
    {% endif %}
    {% set target_relation = this.incorporate(type='table') %}
    {% set existing = load_cached_relation(this) %}

    {% if is_python %}
        {{ run_hooks(pre_hooks, inside_transaction=False) }}
        {{ run_hooks(pre_hooks) }}
        {# A Python model writes through a cursor of its own, which sees only what is committed. #}
        {% call statement('drop') %}drop {{ existing.type if existing else 'table' }} if exists {{ this }}{% endcall %}
        {% do adapter.commit() %}
        {% call statement('main', language='python') -%}
            {{- py_write_table(false, target_relation, compiled_code) }}
        {%- endcall %}
        {{ run_hooks(post_hooks) }}
        {% do adapter.commit() if post_hooks | selectattr('transaction') | list %}
        {{ run_hooks(post_hooks, inside_transaction=False) }}
    {% else %}
        {% call statement('main') %}
            {% if existing %}drop {{ existing.type }} {{ existing }};{% endif %}
            {{ duckdb__create_table_as(false, target_relation, compiled_code, table_options='') }}
        {% endcall %}
        {% do adapter.commit() %}
    {% endif %}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}
