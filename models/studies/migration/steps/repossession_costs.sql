-- One row per place and buyer type of a mortgage: the row of migration_costs for the nearest region, then its type.
with places as (
    select distinct
        country,
        place,
        buyer_type
    from {{ ref('loans') }}
),

candidates as (
    select
        places.*,
        costs.cost_share,
        costs.region,
        costs.buyer_type is null as is_for_any_buyer,
        list_position({{ geo_lineage('places.place', 'places.country') }}, costs.region) as distance
    from places
    inner join {{ ref('migration_costs') }} as costs on costs.buyer_type is null or places.buyer_type = costs.buyer_type
)

select
    country,
    place,
    buyer_type,
    cost_share
from candidates
where region is null or distance is not null
qualify row_number() over (partition by country, place, buyer_type order by distance nulls last, is_for_any_buyer) = 1
