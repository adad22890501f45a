-- One row per place, basis and calendar quarter. A hole keeps its row, so that every lag is by calendar.
with indices as (
    select * from {{ ref('price_indices') }}
),

calendar as (
    select
        geo,
        basis,
        bool_or(is_derived) as is_derived,
        cast(unnest(generate_series(min(quarter), max(quarter), interval 3 month)) as date) as quarter
    from indices
    group by geo, basis
),

growth as (
    select
        calendar.geo,
        calendar.basis,
        calendar.quarter,
        calendar.is_derived,
        indices.index_value,
        -- A yearly index says nothing about one quarter's growth.
        case
            when not (indices.is_yearly or lag(indices.is_yearly) over series)
                then power(indices.index_value / lag(indices.index_value) over series, 4) - 1
        end as growth_annualised,
        indices.index_value / lag(indices.index_value, 4) over series - 1 as growth_yearly
    from calendar
    left join indices
        on calendar.geo = indices.geo and calendar.basis = indices.basis and calendar.quarter = indices.quarter
    window series as (partition by calendar.geo, calendar.basis order by calendar.quarter)
)

select
    geo,
    basis,
    quarter,
    index_value,
    growth_annualised,
    growth_yearly,
    case
        when count(growth_annualised) over ten_years = 40
            then list_stddev_samp(list(growth_annualised) over ten_years)
    end as volatility_10y,
    {% for quarters in [1, 4, 8, 12, 16, 20, 24] %}
        lag(growth_annualised, {{ quarters }}) over series as hpa_q{{ quarters }},
    {% endfor %}
    {% for years in range(1, 7) %}
        lag(growth_yearly, {{ 4 * years }}) over series as hpa_lag{{ years }},
    {% endfor %}
    is_derived
from growth
window
    series as (partition by geo, basis order by quarter),
    ten_years as (partition by geo, basis order by quarter rows between 39 preceding and current row)
