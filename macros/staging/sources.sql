{#
    The sources of loans. Each has a folder under models/staging, with the models stg_NAME_loans and
    stg_NAME_snapshots in the input layout. Its macro in sources/ declares:
      dates            by landed table, the date of each row, which is `month` in a table of monthly rows
      has_outcomes     stg_NAME_outcomes gives each loan's default date, resolution date and loss
      is_keyed_by_id   a loan is known by its identifier alone, since its lender can be renamed
      parts            landed tables with several rows for a loan, each with the column that tells those apart
#}
{% macro loan_sources() %}
    {{ return({
        'register': register_source(),
        'fannie_mae': fannie_mae_source(),
        'freddie_mac': freddie_mac_source(),
        'esma': esma_source(),
    }) }}
{% endmacro %}


{% macro sources_with(trait) %}
    {{ return(loan_sources().items() | selectattr('1.' ~ trait) | map('first') | list) }}
{% endmacro %}


{% macro loan_parts() %}
    {% set parts = {} %}
    {% for declared in loan_sources().values() %}
        {% do parts.update(declared.get('parts', {})) %}
    {% endfor %}
    {{ return(parts) }}
{% endmacro %}


{# A source's snapshot columns, in the one order that every engine can union. Those that it does not give are null. #}
{% macro snapshot_columns() -%}
    {%- for name, type in {
        'lender_id': 'string', 'loan_id': 'string', 'month': 'date', 'balance': 'double', 'days_past_due': 'integer',
        'overdue_amount': 'double', 'exit_reason': 'string', 'is_forborne': 'boolean',
        'is_unlikely_to_pay': 'boolean', 'is_foreclosed': 'boolean', 'is_on_watch_list': 'boolean',
        'current_rate_pct': 'double', 'currency': 'string', 'is_arrears_in_months': 'boolean',
        'source_file': 'string', 'source_line': 'bigint',
    }.items() %}
    {{ kwargs.get(name, name) or 'cast(null as ' ~ type ~ ')' }} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
