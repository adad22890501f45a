-- One row per file read. What was loaded is counted in the input layer, so that the counts can be reconciled.
{% set inputs = {
    'input_loans': ['loans', 'fannie_mae_loans', 'freddie_mac_loans'],
    'input_snapshots': ['snapshots', 'fannie_mae_months', 'freddie_mac_months', 'esma_months'],
    'input_borrowers': ['borrowers'],
    'input_macro': ['macro'],
    'input_applications': ['applications'],
    'input_households': ['households', 'scf'],
    'input_household_loans': ['household_loans'],
    'input_banks': ['banks'],
} %}
with loaded as (
    {% for model, tables in inputs.items() %}
        select
            source_file,
            {{ tables }} as landed_tables,
            -- A household's loan that names no implicate is loaded once for each.
            count({{ 'distinct source_line' if model == 'input_household_loans' else '*' }}) as n_loaded
        from {{ ref(model) }}
        group by source_file
        union all
    {% endfor %}
    select
        candidates.source_file,
        ['esma_collateral'] as landed_tables,
        count(*) as n_loaded
    from {{ kept_rows(landed('esma_collateral')) }}
    group by candidates.source_file
),

superseded as (
    select
        source_file,
        count(*) as n_superseded
    from {{ ref('set_aside_rows') }}
    where reason is null
    group by source_file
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
    coalesce(rejected.n_rejected, 0) as n_rejected
from {{ ref('landed_files') }} as files
left join loaded on files.file = loaded.source_file and list_contains(loaded.landed_tables, files.landed_table)
left join superseded on files.file = superseded.source_file
left join rejected on files.file = rejected.file
