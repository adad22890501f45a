-- One row per place and series: the nearest geography that has a path.
with available as (
    select distinct
        series,
        geo
    from {{ ref('draw_scenarios') }}
)

select
    places.country,
    places.place,
    available.series,
    arg_min(available.geo, list_position(places.lineage, available.geo)) as geo
from {{ ref('scenario_book') }} as places
inner join available on list_contains(places.lineage, available.geo)
group by places.country, places.place, available.series
