-- One row, or none without a survey: which wave is stressed, who is left out, and how it is aged.
with households as (
    select * from {{ ref('survey_households') }}
),

ageing as (
    select
        {% for name in ['income', 'debt', 'real_consumption', 'food', 'energy', 'inflation', 'rate'] %}
            coalesce(max({{ name }}_pct), 0) / 100 as {{ name }}_ageing,
        {% endfor %}
        max(base_year) as base_year
    from {{ ref('household_ageing') }}
),

counted as (
    select
        any_value(country) filter (where is_stressed_wave) as country,
        any_value(survey_year) filter (where is_stressed_wave) as survey_year,
        count(distinct implicate) filter (where is_stressed_wave) as n_implicates,
        count(*) as n_rows,
        count(*) filter (where is_stressed_wave and unusable_reason is null) as n_stressed,
        count(*) filter (where is_stressed_wave and unusable_reason = 'no_income') as n_no_income,
        count(*) filter (where not is_stressed_wave and unusable_reason is distinct from 'other_country')
            as n_earlier_waves,
        count(*) filter (where unusable_reason = 'other_country') as n_other_countries
    from households
    having count(*) > 0
),

totals as (
    select
        {{ steady_sum('weight') }} as population,
        {{ steady_sum('weight * income') }} as surveyed_income
    from households
    where is_stressed_wave and unusable_reason is null
),

-- Only a yearly series will do: a quarterly one may or may not be at an annual rate.
yearly_gdp as (
    select
        geo,
        year(quarter) as year,
        any_value(value) as gdp
    from {{ ref('macro_quarters') }}
    where series = 'gdp' and frequency = 'yearly'
    group by all
)

select
    counted.*,
    totals.population,
    totals.surveyed_income * (1 + ageing.income_ageing) as total_income,
    nullif(coalesce(cast({{ var('household_gdp') or 'null' }} as double), yearly_gdp.gdp), 0) as gdp,
    ageing.*
from counted
cross join totals
cross join ageing
left join yearly_gdp
    on counted.country = yearly_gdp.geo and coalesce(ageing.base_year, counted.survey_year) = yearly_gdp.year
