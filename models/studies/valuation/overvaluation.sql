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

scored as (
    select
        quarters.geo,
        quarters.quarter,
        quarters.log_price,
        relations.intercept
        {% for term in terms %}
            + {{ scaled_by('relations.' ~ term, 'quarters.' ~ term) }}
        {% endfor %}
            as log_value
    from {{ ref('valuation_sample') }} as quarters
    inner join relations on quarters.geo = relations.geo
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
    models.reason
from scored
inner join {{ ref('long_run_models') }} as models on scored.geo = models.geo
where scored.log_value is not null
