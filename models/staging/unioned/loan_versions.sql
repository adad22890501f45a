-- Every loan read, from all sources. An agency's loan is known by its identifier alone, as a seller can be renamed.
-- A view, since a list that is sent again each month has as many rows as the panel.
{{ config(materialized='view') }}
with loans as not materialized (
    {% for source_name in loan_sources() %}
        {{ 'union all by name' if not loop.first }}
        select
            *,
            '{{ source_name }}' as source_name,
            {{ (source_name in sources_with('is_keyed_by_id')) | lower }} as is_keyed_by_id
        from {{ ref('stg_' ~ source_name ~ '_loans') }}
    {% endfor %}
),

files as (
    select
        source_file,
        row_number() over (order by {{ file_order() }}) as file_rank
    from (select distinct loans.source_file from loans) as listed
),

ranked as not materialized (
    select
        loans.*,
        files.file_rank
    from loans
    inner join files on loans.source_file = files.source_file
),

-- The keys are compared apart from the rest, since a window would sort every column.
last_versions as (
    select
        source_name,
        loan_id,
        max(file_rank) as file_rank
    from ranked
    where is_keyed_by_id
    group by source_name, loan_id
    having count(*) > 1
),

versions as not materialized (
    select
        ranked.*,
        coalesce(ranked.file_rank = last_versions.file_rank, true) as is_latest_version
    from ranked
    left join last_versions on ranked.source_name = last_versions.source_name and ranked.loan_id = last_versions.loan_id
),

restated as (
    select
        lender_id,
        loan_id,
        max(file_rank) as file_rank
    from versions
    where is_latest_version
    group by lender_id, loan_id
    having count(*) > 1
)

select
    versions.* exclude (file_rank),  -- noqa: RF02
    not versions.is_latest_version or coalesce(versions.file_rank != restated.file_rank, false) as is_superseded
from versions
left join restated on versions.lender_id = restated.lender_id and versions.loan_id = restated.loan_id
