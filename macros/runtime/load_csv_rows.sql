{#
    dbt's saved parse remembers each seed's folder. An output folder outlives a move or a reinstall of the project, so
    the rows must come from the file that this run opened.
#}
{% macro load_csv_rows(model, agate_table) %}
    {% set seed = dict(model, original_file_path=agate_table.original_abspath) %}
    {{ return(adapter.dispatch('load_csv_rows', 'dbt')(seed, agate_table)) }}
{% endmacro %}
