-- One row per borrower, implicate and kind of loan, in every wave. Ratios are as surveyed, like the arrears.
with households as (
    select
        *,
        (debt_service + food + utilities + rent) / income as dsecti
    from {{ ref('survey_households') }}
    where unusable_reason is null and tercile is not null
),

years as (
    select
        geo,
        series,
        year(quarter) as year,
        avg(value order by quarter) as value
    from {{ ref('macro_quarters') }}
    where series in ('gdp', 'unemployment_pct')
    group by all
    having count(*) = 4
),

economy as (
    select
        years.geo,
        years.year,
        max(years.value / nullif(previous.value, 0) - 1) filter (where years.series = 'gdp') as gdp_growth,
        max(years.value) filter (where years.series = 'unemployment_pct') as unemployment_pct
    from years
    left join years as previous
        on years.geo = previous.geo and years.series = previous.series and years.year = previous.year + 1
    group by all
),

borrowers as (
    {% for kind, has_loan in {'mortgage': 'has_mortgage', 'consumer': 'has_consumer_loan'}.items() %}
        select
            *,
            '{{ kind }}' as kind,
            in_{{ kind }}_arrears as in_arrears
        from households
        where {{ has_loan }} and in_{{ kind }}_arrears is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    borrowers.kind,
    borrowers.household_id,
    borrowers.implicate,
    borrowers.survey_year,
    borrowers.weight,
    borrowers.in_arrears,
    {{ is_at_risk('dsecti', 'borrowers.dsecti') }} as is_vulnerable,
    borrowers.dsecti,
    case when borrowers.disposable_income > 0 then borrowers.debt_service / borrowers.disposable_income end
        as dsti_disposable,
    borrowers.tercile,
    economy.gdp_growth,
    economy.unemployment_pct
from borrowers
left join economy on borrowers.country = economy.geo and borrowers.survey_year = economy.year
