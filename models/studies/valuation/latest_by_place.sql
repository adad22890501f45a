-- One row per place with a valuation model or a price ratio: its latest figures.
with models as (
    select * from {{ ref('long_run_models') }}
),

ratios as (
    select
        geo,
        arg_max(deviation, quarter) filter (where ratio = 'price_to_income') as price_to_income_gap,
        arg_max(deviation, quarter) filter (where ratio = 'price_to_rent') as price_to_rent_gap
    from {{ ref('price_ratios') }}
    group by geo
),

valuations as (
    select * from {{ ref('overvaluation') }}
    qualify quarter = max(quarter) over (partition by geo)
),

prices as (
    select
        *,
        {{ months_between('quarter', 'max(quarter) over (partition by geo)') }} as months_ago
    from {{ ref('price_indices') }}
    where basis = 'real'
),

growth as (
    select
        geo,
        max(quarter) as price_quarter,
        arg_max(index_value, quarter) / max(index_value) filter (where months_ago = 12) - 1 as real_growth_1y,
        arg_max(index_value, quarter) / max(index_value) filter (where months_ago = 60) - 1 as real_growth_5y
    from prices
    group by geo
),

places as (
    select geo from models
    union distinct
    select geo from ratios
)

select
    places.geo,
    growth.price_quarter,
    growth.real_growth_1y,
    growth.real_growth_5y,
    valuations.quarter as valuation_quarter,
    valuations.overvaluation,
    valuations.conf_low,
    valuations.conf_high,
    coalesce(models.is_sound, false) as is_sound,
    coalesce(ratios.price_to_income_gap, valuations.price_to_income_gap) as price_to_income_gap,
    if(ratios.price_to_income_gap is null, valuations.price_to_income_source, 'price_to_income')
        as price_to_income_source,
    ratios.price_to_rent_gap,
    if(models.geo is null, 'the model needs real prices and a fundamental for this place', models.reason) as reason
from places
left join models on places.geo = models.geo
left join ratios on places.geo = ratios.geo
left join valuations on places.geo = valuations.geo
left join growth on places.geo = growth.geo
