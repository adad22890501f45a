-- One row per place, basis and quarter with an index. A place with no real index gets its nominal one over
-- the nearest consumer price index; a given real index is never extended, since the bases would differ.
with quarters as (
    select * from {{ ref('macro_quarters') }}
    where value > 0
),

given as (
    select
        geo,
        case series when 'hpi_nominal' then 'nominal' else 'real' end as basis,
        quarter,
        value as index_value,
        frequency = 'yearly' as is_yearly
    from quarters
    where series in ('hpi_nominal', 'hpi_real')
),

cpi as (
    select * from quarters
    where series = 'cpi'
),

cpi_places as (
    select distinct geo from cpi
),

nominal_only as (
    select
        geo,
        {{ geo_lineage('geo', 'left(geo, 2)') }} as lineage
    from given
    group by geo
    having bool_and(basis = 'nominal')
),

deflators as (
    select
        nominal_only.geo,
        arg_min(cpi_places.geo, list_position(nominal_only.lineage, cpi_places.geo)) as cpi_geo
    from nominal_only
    inner join cpi_places on list_contains(nominal_only.lineage, cpi_places.geo)
    group by nominal_only.geo
)

select
    geo,
    basis,
    quarter,
    index_value,
    is_yearly,
    false as is_derived
from given
union all
select
    given.geo,
    'real' as basis,
    given.quarter,
    100 * given.index_value / cpi.value as index_value,
    given.is_yearly or cpi.frequency = 'yearly' as is_yearly,
    true as is_derived
from given
inner join deflators on given.geo = deflators.geo
inner join cpi on deflators.cpi_geo = cpi.geo and given.quarter = cpi.quarter
