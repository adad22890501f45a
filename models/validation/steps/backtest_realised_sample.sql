-- Finished workouts split at the cut-off, with the timeline known then, and the LGD of each model that needs no fit.
{{ config(materialized='view') }}
{% set terms = lgd_read_terms(ref('lgd_published_terms')) %}
{% set columns = lgd_feature_columns() %}
with workouts as (
    select
        finished.*,
        losses.segment,
        losses.period,
        losses.cut_off_month,
        losses.property_share
    from {{ ref('lgd_workouts') }} as finished
    inner join {{ ref('backtest_losses') }} as losses
        on finished.lender_id = losses.lender_id and finished.loan_id = losses.loan_id and losses.measure = 'realised'
),

timed as (
    select * from workouts
    where period in ('development', 'unsettled') and workout_months >= 0
),

by_region as (
    select
        country,
        place,
        avg(workout_months) as months
    from timed
    where place != country
    group by country, place
    having count(*) >= {{ var('lgd_min_workouts_per_region') }}
),

by_country as (
    select
        country,
        avg(workout_months) as months
    from timed
    group by country
),

timelines as (
    select
        places.country,
        places.place,
        min(series.quarter) as first_quarter
    from {{ ref('place_series') }} as places
    inner join {{ ref('macro_quarters') }} as series on places.series = series.series and places.geo = series.geo
    where places.series = 'foreclosure_months'
    group by places.country, places.place
),

as_known as (
    select
        workouts.* exclude (country, current_ltv, property_share),  -- noqa: RF02
        round(workouts.current_ltv * if(workouts.period = 'development', workouts.property_share, 1), 10)
            as current_ltv,
        features.origination_quarter,
        features.nominal_price_geo as cycle_geo,
        features.foreclosure_source,
        features.{{ columns | reject('eq', 'foreclosure_months') | join(', features.') }},
        if(
            timelines.first_quarter <= workouts.cut_off_month,
            features.foreclosure_months,
            coalesce(by_region.months, by_country.months)
        ) as foreclosure_months
    from workouts
    inner join {{ ref('lgd_origination_features') }} as features
        on workouts.lender_id = features.lender_id and workouts.loan_id = features.loan_id
    left join timelines on workouts.country = timelines.country and workouts.place = timelines.place
    left join by_region on workouts.country = by_region.country and workouts.place = by_region.place
    left join by_country on workouts.country = by_country.country
),

priced as (
    select
        as_known.*,
        confiscations.discount_rate
    from as_known
    left join {{ ref('lgd_confiscations') }} as confiscations
        on
            as_known.lender_id = confiscations.lender_id
            and as_known.loan_id = confiscations.loan_id
            and confiscations.variant = 'baseline'
)

select
    *,
    {% for name in ['published', 'published_without_cycle'] %}
        {{ lgd_score(terms, name, columns) }} as lgd_{{ name }},
    {% endfor %}
    -- The formula takes the property's value at default, since the price at the sale is not known then.
    case
        when current_ltv > 0 and discount_rate is not null
            then greatest(
                1 - (1 - {{ var('lgd_confiscation_cost') }})
                / current_ltv / power(1 + discount_rate, {{ var('lgd_confiscation_quarters') }} / 4),
                0
            )
    end as lgd_confiscation
from priced
