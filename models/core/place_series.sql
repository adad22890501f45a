-- One row per place and series: the nearest geography that has the series.
with located as (
    select
        country,
        region
    from {{ ref('input_loans') }}
    union
    select
        country,
        region
    from {{ ref('input_applications') }}
    where country is not null
),

places as (
    select distinct
        country,
        unnest([country, coalesce(region, country)]) as place
    from located
),

candidates as (
    select
        country,
        place,
        {{ geo_lineage('place', 'country') }} as lineage
    from places
),

available as (
    select
        series,
        geo
    from {{ ref('macro_quarters') }}
    where series not in ('hpi_nominal', 'hpi_real')
    union
    select
        'hpi_' || basis as series,
        geo
    from {{ ref('price_indices') }}
)

select
    candidates.country,
    candidates.place,
    available.series,
    arg_min(available.geo, list_position(candidates.lineage, available.geo)) as geo
from candidates
inner join available on list_contains(candidates.lineage, available.geo)
group by candidates.country, candidates.place, available.series
