-- The probits' series as known at the cut-off. Relative prices are rebased, since their mean would run past it.
{{ config(materialized='view') }}
with cut_off as (
    {{ pd_cut_off() }}
),

prices as (
    select
        history.geo,
        history.quarter,
        history.index_value
    from {{ ref('house_price_history') }} as history
    inner join cut_off on {{ add_months('history.quarter', 2) }} <= cut_off.cut_off_month
    where history.basis = 'nominal'
),

levels as (
    select
        geo,
        avg(index_value order by quarter) as mean_value
    from prices
    where quarter >= (select {{ start_of('quarter', 'min(loans.contract_month)') }} from {{ ref('loans') }} as loans)
    group by geo
)

select
    conditions.* exclude (relative_price),
    prices.index_value / levels.mean_value as relative_price
from {{ ref('place_conditions') }} as conditions
inner join cut_off on {{ add_months('conditions.quarter', 2) }} <= cut_off.cut_off_month
left join {{ ref('place_series') }} as places
    on conditions.country = places.country and conditions.place = places.place and places.series = 'hpi_nominal'
left join prices on places.geo = prices.geo and conditions.quarter = prices.quarter
left join levels on places.geo = levels.geo
