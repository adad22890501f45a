-- One row per mortgage: the regressors of the housing-cycle model, as of origination.
{{ config(materialized='view') }}
with loans as (
    select
        *,
        -- A rate that is fixed for less than the term resets, whatever the lender calls it.
        case when fixed_period_months < term_months then true else rate_type != 'fixed' end as is_adjustable
    from {{ ref('loans') }}
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = 'nominal'
),

timelines as (
    select * from {{ ref('macro_quarters') }}
    where series = 'foreclosure_months'
),

timeline_places as (
    select
        places.country,
        places.place,
        places.geo,
        arg_min(timelines.value, timelines.quarter) as earliest_months
    from {{ ref('place_series') }} as places
    inner join timelines on places.series = timelines.series and places.geo = timelines.geo
    group by places.country, places.place, places.geo
),

timeline_geos as (
    select distinct geo from timelines
),

quarters as (
    select distinct origination_quarter from {{ ref('loans') }}
),

-- Each quarter of origination takes the latest figure at or before it.
latest_timelines as (
    select
        geos.geo,
        quarters.origination_quarter,
        timelines.value
    from timeline_geos as geos
    cross join quarters
    asof inner join timelines on geos.geo = timelines.geo and quarters.origination_quarter >= timelines.quarter
),

workouts as (
    select * from {{ ref('lgd_workouts') }}
    where workout_months >= 0
),

by_region as (
    select
        country,
        place,
        avg(workout_months) as months
    from workouts
    where place != country
    group by country, place
    having count(*) >= {{ var('lgd_min_workouts_per_region') }}
),

by_country as (
    select
        country,
        avg(workout_months) as months
    from workouts
    group by country
)

select
    loans.*,
    round(100 * loans.original_ltv, 4) as ltv_pct,
    loans.original_amount / 10000 as amount_10k,
    round(100 * loans.interest_rate, 9) as interest_rate_pct,
    not loans.is_adjustable as is_fixed_rate,
    cast(round(cast(loans.is_adjustable as integer) * coalesce(loans.fixed_period_months, 0) / 12) as integer)
        as first_reset_years,
    coalesce(timelines.value, timeline_places.earliest_months, by_region.months, by_country.months)
        as foreclosure_months,
    case
        when timeline_places.geo is not null then 'series'
        when by_region.months is not null then 'observed_in_region'
        when by_country.months is not null then 'observed_in_country'
    end as foreclosure_source,
    prices.volatility_10y,
    prices.growth_yearly as hpa_0,
    prices.{{ lgd_growth_columns()[1:] | join(', prices.') }}
from loans
left join prices on loans.nominal_price_geo = prices.geo and loans.origination_quarter = prices.quarter
left join by_region on loans.country = by_region.country and loans.place = by_region.place
left join by_country on loans.country = by_country.country
left join timeline_places on loans.country = timeline_places.country and loans.place = timeline_places.place
left join latest_timelines as timelines
    on timeline_places.geo = timelines.geo and loans.origination_quarter = timelines.origination_quarter
