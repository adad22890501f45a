-- One row per place and quarter with a real house price index, for places with a fundamental of their own.
with prices as (
    select
        geo,
        quarter,
        max(index_value) filter (where basis = 'real') as real_index,
        max(index_value) filter (where basis = 'nominal') as nominal_index
    from {{ ref('price_indices') }}
    where not is_yearly
    group by all
),

-- A yearly series held flat for four quarters would give the model false dynamics.
fundamentals as (
    select
        geo,
        quarter,
        {% for series in ['disposable_income_real', 'housing_stock', 'cpi'] %}
            max(value) filter (where series = '{{ series }}' and value > 0) as {{ series }},
        {% endfor %}
        max(value) filter (where series = 'mortgage_rate_pct') as mortgage_rate_pct
    from {{ ref('macro_quarters') }}
    where frequency != 'yearly'
    group by all
),

-- Actions are events: they add up, and a period with no row had none.
actions as (
    select
        geo,
        {{ start_of('quarter', 'period') }} as quarter,
        sum(sum(value)) over (partition by geo order by quarter) as macroprudential_index
    from {{ ref('input_macro') }}
    where series = 'macroprudential_action'
    group by geo, quarter
),

joined as (
    select
        prices.*,
        fundamentals.disposable_income_real,
        fundamentals.housing_stock,
        fundamentals.cpi,
        fundamentals.mortgage_rate_pct,
        prices.nominal_index / prices.real_index as implied_cpi
    from prices
    left join fundamentals on prices.geo = fundamentals.geo and prices.quarter = fundamentals.quarter
),

quarters as (
    select
        joined.geo,
        joined.quarter,
        ln(joined.real_index) as log_price,
        ln(joined.disposable_income_real) as log_income,
        ln(joined.housing_stock) as log_housing_stock,
        joined.mortgage_rate_pct
        - 100 * (coalesce(joined.cpi / earlier_cpi.cpi, joined.implied_cpi / earlier.implied_cpi) - 1) as real_rate_pct
    from joined
    left join joined as earlier
        on joined.geo = earlier.geo and earlier.quarter = {{ add_months('joined.quarter', -12) }}
    left join fundamentals as earlier_cpi
        on joined.geo = earlier_cpi.geo and earlier_cpi.quarter = {{ add_months('joined.quarter', -12) }}
    where joined.real_index is not null and joined.geo in (
        select series.geo from {{ ref('macro_quarters') }} as series
        where series.series in ('disposable_income_real', 'housing_stock', 'mortgage_rate_pct')
    )
)

select
    quarters.*,
    case
        when quarters.geo in (select acting.geo from actions as acting) then coalesce(actions.macroprudential_index, 0)
    end as macroprudential_index
from quarters
asof left join actions on quarters.geo = actions.geo and quarters.quarter >= actions.quarter
