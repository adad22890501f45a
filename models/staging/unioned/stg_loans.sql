-- Every loan read, from all sources. An agency's loan is known by its identifier alone, as a seller can be renamed.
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

-- The keys are compared apart from the rest, since a window would sort every column.
last_versions as (
    select
        source_name,
        loan_id,
        arg_max(source_file, {{ file_order() }}) as source_file
    from loans
    where is_keyed_by_id
    group by source_name, loan_id
    having count(*) > 1
),

versions as not materialized (
    select
        loans.*,
        coalesce(loans.source_file = last_versions.source_file, true) as is_latest_version
    from loans
    left join last_versions on loans.source_name = last_versions.source_name and loans.loan_id = last_versions.loan_id
),

restated as (
    select
        lender_id,
        loan_id,
        arg_max(source_file, {{ file_order() }}) as source_file
    from versions
    where is_latest_version
    group by lender_id, loan_id
    having count(*) > 1
)

select
    versions.*,
    not versions.is_latest_version or coalesce(versions.source_file != restated.source_file, false) as is_superseded
from versions
left join restated on versions.lender_id = restated.lender_id and versions.loan_id = restated.loan_id
