{# The first month that this model has to read, as a SQL date, or none if it must read them all. #}
{% macro panel_start() %}
    {% if not execute or not has_runtime() or model.resource_type != 'model' or flags.FULL_REFRESH %}
        {{ return(none) }}
    {% endif %}
    {% set close, existing = config.meta_get('close'), load_cached_relation(this) %}
    {% if close not in ('replay', 'append') or not existing or not existing.is_table or not has_fresh_inputs() %}
        {{ return(none) }}
    {% endif %}
    {% set rows = run_query(
        'select valid_before, built_before from panel_state.ledger where model = ' ~ sql_string(model.name)
    ).rows %}
    {% if not rows or (close == 'append' and rows[0][0] != rows[0][1]) %}
        {{ return(none) }}
    {% endif %}
    {{ return("date '" ~ rows[0][0] ~ "'") }}
{% endmacro %}


{# A run of only some models may pass over panel_changes, and then the ledger proves nothing. #}
{% macro has_fresh_inputs() %}
    {{ return(flags.WHICH in ('build', 'run') and are_up_to_date(ancestors_of(model))) }}
{% endmacro %}


{% macro record_in_ledger(is_current) %}
    {% call statement('ledger') %}
        delete from panel_state.ledger where model = {{ sql_string(model.name) }};
        {% if is_current %}
            insert into panel_state.ledger
            select {{ sql_string(model.name) }}, max(last_month) + interval 1 month, max(last_month) + interval 1 month
            from panel_state.parts
            having count(last_month) > 0;
        {% endif %}
    {% endcall %}
{% endmacro %}


{# A model's rows from panel_start() on. #}
{% macro new_months(relation) -%}
    {%- set start = panel_start() -%}
    select * from {{ relation }}{% if start %} where month >= {{ start }}{% endif %}
{%- endmacro %}


{# Ends an append model's rows with those it already holds. Its columns must be in the same order. #}
{% macro with_rows_kept() -%}
    {%- if panel_start() %} union all select * from {{ this }}{% endif -%}
{%- endmacro %}


{# Each of these loans' last kept row. Most are in the month just before, so only the rest are searched for. #}
{% macro last_rows_before(start, loans) -%}
    with just_before as (
        select * from {{ this }} where month = {{ add_months(start, -1) }}
    ),

    others as (
        select lender_id, loan_id from {{ loans }} anti join just_before using (lender_id, loan_id)
    )

    select * from just_before
    union all
    select * from {{ this }} semi join others using (lender_id, loan_id)
    where month < {{ start }}
    qualify month = max(month) over (partition by lender_id, loan_id)
{%- endmacro %}
