{#
    One named output of a Python model, as typed rows. A Python model can return only one table, so
    lienhouse.models.stack packs its outputs as JSON records. The columns default to those of the calling
    model's contract; a record that lacks one is an error.
#}
{% macro fit_output(relation, output, columns=none) -%}
    {%- set types = columns or {} -%}
    {%- if not columns and execute -%}
        {%- for name, column in model.columns.items() -%}
            {%- do types.update({name: column.data_type}) -%}
        {%- endfor -%}
    {%- endif -%}
    select unnest(json_transform_strict(record, {{ sql_string(tojson(types)) }}))
    from {{ relation }}
    where output = {{ sql_string(output) }}
{%- endmacro %}
