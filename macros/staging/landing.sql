{# A table of the landing schema, which the model landed_files fills, up to reporting_month. #}
{% macro landed(table) -%}
    {% do ref('landed_files') %}{{ as_of(landing_relation(table), table) }}
{%- endmacro %}


{# Use this in place of source('landing', ...), because the schema has a prefix in a host project. #}
{% macro landing_relation(table) %}
    {% set relation = source('landing', table) %}
    {{ return(relation.replace_path(schema=schema_prefix() ~ 'landing') if is_hosted() else relation) }}
{% endmacro %}


{# A text by which a file sorts after the files that it restates. #}
{% macro file_order(file='source_file') -%}
    coalesce(
        (select max(ordered.file_order) from {{ ref('landed_files') }} as ordered where ordered.file = {{ file }}),
        {{ file }}
    )
{%- endmacro %}


{# True on a row whose key is also in a later file. #}
{% macro is_superseded(key) -%}
    source_file != arg_max(source_file, {{ file_order() }}) over (partition by {{ key }})
{%- endmacro %}


{#
    A FROM clause for the rows of a relation that were neither superseded nor rejected. NOT EXISTS would make DuckDB
    deduplicate every row first.
#}
{% macro kept_rows(relation) -%}
    {{ relation }} as candidates
    anti join {{ ref('set_aside_rows') }} as set_aside
        on candidates.source_file = set_aside.source_file and candidates.source_line = set_aside.source_line
{%- endmacro %}


{# One row per loan from loans repeated in many files: the earliest, with the latest value of each outcome. #}
{% macro earliest_loans(table, key, outcomes=[]) -%}
    select
        repeats.* exclude (first_month, last_month {%- for name in outcomes %}, {{ name }}{% endfor %})
        {%- for name in outcomes %}, picks.{{ name }}{% endfor %}
    from {{ landed(table) }} as repeats
    inner join (
        select
            {{ key }},
            {%- for name in outcomes %}
            arg_max({{ name }}, (last_month, file_order)) filter ({{ name }} is not null) as {{ name }},
            {%- endfor %}
            arg_max(source_file, (date '2200-01-01' - first_month, file_order)) as source_file
        from (select *, {{ file_order() }} as file_order from {{ landed(table) }}) as versions
        group by {{ key }}
    ) as picks using ({{ key }}, source_file)
{%- endmacro %}
