-- One row per file read. What was loaded is counted in the input layer, so that the counts can be reconciled.
{% set inputs = [
    'loans', 'snapshots', 'borrowers', 'macro', 'applications', 'households', 'household_loans', 'banks'
] %}
with loaded as (
    {% for table in inputs %}
        {{ 'union all' if not loop.first }}
        select
            source_file,
            '{{ table }}' as input_table,
            -- A household's loan that names no implicate is loaded once for each.
            count({{ 'distinct source_line' if table == 'household_loans' else '*' }}) as n_loaded
        from {{ ref('input_' ~ table) }}
        group by source_file
    {% endfor %}
    {% for table in loan_parts() if table not in inputs %}
        union all
        select
            candidates.source_file,
            '{{ table }}' as input_table,
            count(*) as n_loaded
        from {{ kept_rows(landed(table)) }}
        group by candidates.source_file
    {% endfor %}
),

superseded as (
    select
        source_file,
        count(*) as n_superseded
    from (
        select source_file from {{ ref('set_aside_rows') }}
        where reason is null
        union all
        -- A loan taken from a monthly row is no line of its own: that row counts as a snapshot.
        select loans.source_file from {{ ref('loan_versions') }} as loans
        inner join {{ ref('landed_files') }} as files on loans.source_file = files.file
        where loans.is_superseded and files.input_table = 'loans'
    ) as superseded_lines
    group by source_file
),

later as (
    select
        cast(null as varchar) as source_file,
        cast(0 as bigint) as n_later
    where false
    {% for table in landed_dates() | list + loan_parts() | list if is_after_reporting_month(table) %}
        {# A loan that was taken from a monthly row is no line of its own. #}
        {% if landed_dates().get(table) != 'first_month' %}
            union all
            select
                source_file,
                count(*) as n_later
            from {{ landing_relation('esma_collateral').replace_path(identifier=table) }}
            where {{ is_after_reporting_month(table) }}
            group by source_file
        {% endif %}
    {% endfor %}
),

rejected as (
    select
        file,
        count(*) as n_rejected
    from {{ ref('rejected_rows') }}
    group by file
)

select
    files.file,
    files.kind,
    files.layout,
    files.sha256,
    files.n_bytes,
    files.n_read,
    coalesce(loaded.n_loaded, 0) as n_loaded,
    files.n_duplicates,
    coalesce(superseded.n_superseded, 0) as n_superseded,
    coalesce(rejected.n_rejected, 0) as n_rejected,
    files.n_stray,
    coalesce(later.n_later, 0) as n_after_reporting_month
from {{ ref('landed_files') }} as files
left join loaded on files.file = loaded.source_file and files.input_table = loaded.input_table
left join superseded on files.file = superseded.source_file
left join later on files.file = later.source_file
left join rejected on files.file = rejected.file
