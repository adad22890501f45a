{#
    How a panel model is stored. Its `close` (under `meta`) says what a later build does:
      rescan  reads the whole panel again (the default)
      replay  keeps its months before panel_start(), and adds the rest
      append  merges its own rows with the new months, if months were only added
      view    stores nothing
    The rows that a model keeps may rest only on the panel, the loans' contracted terms, the settings and
    arrears_definitions: the close watches nothing else. Under the Spark engine every model here runs whole on
    Spark, and is a view on its Parquet, unless its meta says `is_local`.
#}
{% materialization panel, adapter='duckdb' %}
    {% set close = config.meta_get('close', 'rescan') %}
    {% set on_spark = has_runtime() and env_var('LIENHOUSE_ENGINE', '') == 'spark' and not config.meta_get('is_local') %}
    {% set target_relation = this.incorporate(type='view' if on_spark or close == 'view' else 'table') %}
    {% set existing = load_cached_relation(this) %}
    {% set start = panel_start() %}
    {% set query = run_on_spark() if on_spark else sql %}

    {# One transaction holds the rows and the ledger, so a killed build leaves both old or both new. #}
    {% call statement('main') %}
        {% if existing and existing.type != target_relation.type %}
            drop {{ existing.type }} {{ existing }};
        {% endif %}
        {% if target_relation.is_view %}
            {% do get_assert_columns_equivalent(query) if config.get('contract').enforced %}
            create or replace view {{ target_relation }} as ({{ query }});
        {% elif close == 'replay' and start %}
            delete from {{ target_relation }} where month >= {{ start }};
            insert into {{ target_relation }} ({{ query }});
        {% else %}
            create or replace table {{ target_relation }} as ({{ query }});
        {% endif %}
    {% endcall %}
    {% if close in ('replay', 'append') and has_runtime() %}
        {% do record_in_ledger(is_current=not on_spark and has_fresh_inputs()) %}
    {% endif %}
    {% do adapter.commit() %}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}
