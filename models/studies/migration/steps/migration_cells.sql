-- Where each kind of reported loan belongs under each specification: its own segment and the pooled one.
with kinds as (
    select distinct
        lender_id,
        country,
        region,
        buyer_type,
        rate_type
    from {{ ref('loans') }}
    where last_month is not null
),

specifications as (
    select
        *,
        list_sort(list_distinct(regexp_extract_all(coalesce(flags, ''), '[^ :]+'))) as levels
    from {{ ref('migration_specifications') }}
),

placed as (
    select
        kinds.*,
        specifications.specification,
        specifications.segment_by,
        case specifications.segment_by
            when 'lender_id' then kinds.lender_id
            when 'region' then kinds.region
            when 'country' then kinds.country
        end as own_segment,
        list_sort(list_intersect(specifications.levels, [kinds.buyer_type, kinds.rate_type])) as own_levels,
        -- An unknown type is not the reference type, so such a loan has no group.
        case
            when len(specifications.levels) = 0 then 'all'
            when kinds.buyer_type is null and list_has_any(specifications.levels, ['first_time', 'buy_to_let', 'other'])
                then null
            when kinds.rate_type is null and list_has_any(specifications.levels, ['fixed', 'tracker', 'variable'])
                then null
            when len(own_levels) = 0 then 'reference'
            else array_to_string(own_levels, '+')
        end as loan_group
    from kinds
    cross join specifications
)

select
    * exclude (segment_by, own_segment, own_levels),
    'all' as segment,
    segment_by is null as is_own_segment
from placed
union all
select
    * exclude (segment_by, own_segment, own_levels),
    {{ segment_name('own_segment') }} as segment,
    true as is_own_segment
from placed
where own_segment is not null
