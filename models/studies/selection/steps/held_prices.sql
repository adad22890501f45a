-- One row per place and quarter up to the last possible sale. Past the index's end its last price holds.
with prices as (
    select * from {{ ref('house_price_history') }}
    where basis = 'nominal'
),

cut_off as (
    select * from {{ ref('cut_off') }}
),

ends as (
    select
        geo,
        max(quarter) as last_quarter,
        arg_max(index_value, quarter) as last_value
    from prices
    group by geo
),

extended as (
    select
        geo,
        quarter,
        index_value,
        false as is_held
    from prices
    union all
    select
        ends.geo,
        cast(unnest(generate_series(
            ends.last_quarter + interval 3 month,
            {{ add_months('cut_off.cut_off_date', var('selection_workout_months')) }},
            interval 3 month
        )) as date) as quarter,
        ends.last_value as index_value,
        true as is_held
    from ends
    cross join cut_off
),

-- Each index has a base of its own, so levels compare across places only once they share one.
levels as (
    select
        extended.geo,
        avg(extended.index_value order by extended.quarter) as mean_value
    from extended
    inner join cut_off on extended.quarter <= cut_off.cut_off_date
    where extended.quarter >= (select min(loans.origination_quarter) from {{ ref('loans') }} as loans)
    group by extended.geo
)

select
    extended.geo,
    extended.quarter,
    extended.index_value,
    extended.is_held,
    extended.index_value / levels.mean_value as relative_price
from extended
left join levels on extended.geo = levels.geo
