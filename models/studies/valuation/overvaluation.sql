-- One row per place and quarter that has every fundamental of the place's model.
{% set terms = ['log_income', 'log_housing_stock', 'real_rate_pct', 'macroprudential_index'] %}
with coefficients as (
    {{ fit_output(ref('fit_valuation'), 'coefficients', {
        'segment': 'varchar', 'term': 'varchar', 'estimate': 'double'
    }) }}
),

relations as (
    select
        {% for term in ['intercept'] + terms %}
            coalesce(max(estimate) filter (where term = '{{ term }}'), 0) as {{ term }},
        {% endfor %}
        segment as geo
    from coefficients
    group by segment
),

intervals as (
    {{ fit_output(ref('fit_valuation'), 'gaps', {
        'geo': 'varchar', 'quarter': 'date', 'conf_low': 'double', 'conf_high': 'double'
    }) }}
),

supplied_ratios as (
    select * from {{ ref('price_ratios') }}
    where ratio = 'price_to_income' and deviation is not null
),

scored as (
    select
        quarters.geo,
        quarters.quarter,
        quarters.log_price,
        -- A country's total income grows with its population, so it is taken per dwelling where that can be done.
        relations.log_housing_stock != 0 as is_per_dwelling,
        exp(quarters.log_price - quarters.log_income + if(is_per_dwelling, quarters.log_housing_stock, 0))
            as price_to_income,
        relations.intercept
        {% for term in terms %}
            + {{ scaled_by('relations.' ~ term, 'quarters.' ~ term) }}
        {% endfor %}
            as log_value
    from {{ ref('valuation_sample') }} as quarters
    inner join relations on quarters.geo = relations.geo
),

mean_ratios as (
    select
        geo,
        avg(price_to_income order by quarter) as price_to_income
    from scored
    where geo not in (select supplied_ratios.geo from supplied_ratios)
    group by geo
    having count(price_to_income) >= {{ var('valuation_min_quarters') }}
)

select
    scored.geo,
    scored.quarter,
    exp(scored.log_price - scored.log_value) - 1 as gap,
    case when models.is_equilibrium then gap end as overvaluation,
    exp(scored.log_price) as real_index,
    exp(scored.log_value) as fundamental_index,
    scored.quarter between models.first_quarter and models.last_quarter as is_in_sample,
    models.status,
    models.reason,
    intervals.conf_low,
    intervals.conf_high,
    models.is_sound,
    coalesce(supplied_ratios.deviation, scored.price_to_income / mean_ratios.price_to_income - 1)
        as price_to_income_gap,
    case
        when supplied_ratios.deviation is not null then 'price_to_income'
        when price_to_income_gap is not null then if(scored.is_per_dwelling, 'income_per_dwelling', 'income')
    end as price_to_income_source
from scored
inner join {{ ref('long_run_models') }} as models on scored.geo = models.geo
left join intervals on scored.geo = intervals.geo and scored.quarter = intervals.quarter
left join supplied_ratios on scored.geo = supplied_ratios.geo and scored.quarter = supplied_ratios.quarter
left join mean_ratios on scored.geo = mean_ratios.geo
where scored.log_value is not null
