-- Every loan read, from all sources. An agency's loan is known by its identifier alone, as a seller can be renamed.
with loans as (
    {% for source_name in ['register', 'fannie_mae', 'freddie_mac', 'esma'] %}
        {{ 'union all by name' if not loop.first }}
        select
            *,
            '{{ source_name }}' as source_name
        from {{ ref('stg_' ~ source_name ~ '_loans') }}
    {% endfor %}
),

versions as (
    select
        *,
        source_name in ('register', 'esma') or not {{ is_superseded('source_name, loan_id') }} as is_latest_version
    from loans
)

select
    *,
    not is_latest_version or {{ is_superseded('lender_id, loan_id, is_latest_version') }} as is_superseded
from versions
