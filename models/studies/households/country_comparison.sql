-- One row per country, scenario, test and measure. The ageing targets are one country's, so no survey is aged here.
{{ after('check_household_samples') }}
{% set items = ['food', 'utilities', 'rent', 'other_consumption'] %}
with households as (
    select
        * replace (
            coalesce(country, 'unknown') as country,
            other_consumption + {{ unsurveyed_durables() }} as other_consumption
        )
    from {{ ref('survey_households') }}
    where income > 0 and is_latest_wave
),

seeded as (
    select * from {{ ref('household_scenarios') }}
),

countries as (
    select
        households.country,
        max(households.survey_year) as survey_year,
        {% for item in items %}
            bool_or(households.lacks_{{ item }} and households.{{ item }} is not null) as assumes_{{ item }},
        {% endfor %}
        bool_or(households.lacks_floating_flag and households.floating_balance is not null) as assumes_is_floating
    from households
    group by households.country
),

country_sets as (
    select
        countries.*,
        coalesce(
            (
                select min(seeded.scenario_set) from seeded
                where upper(seeded.scenario_set) = upper(countries.country)
            ),
            {{ sql_string(var('household_fallback_scenarios')) }}
        ) as scenario_set
    from countries
),

listed as (
    select
        country_sets.country,
        seeded.*
    from country_sets
    inner join seeded on country_sets.scenario_set = seeded.scenario_set
    where seeded.scenario != 'initial'
    union all by name
    select
        country,
        'initial' as scenario
    from countries
),

scenarios as (
    select
        {% for name in ['rate', 'income', 'food', 'energy', 'inflation'] %}
            coalesce({{ name }}_pct, 0) / 100 as {{ name }}_shock,
        {% endfor %}
        country,
        scenario
    from listed
),

shocked as (
    select
        households.country,
        scenarios.scenario,
        households.weight,
        households.mortgage_debt,
        households.consumer_debt,
        {{ shocked_budget() }}
    from households
    inner join scenarios on households.country = scenarios.country
),

ratios as (
    select
        *,
        {{ budget_ratios() }}
    from shocked
),

cells as (
    select
        country,
        scenario,
        {% for test in ['dsti', 'dsecti', 'dstcti'] %}
            {{ is_at_risk(test, test) }} as fails_{{ test }},
        {% endfor %}
        mortgage_debt is null as lacks_debt,
        {{ steady_sum('weight * mortgage_debt') }} as mortgage_debt,
        {{ steady_sum('weight * consumer_debt') }} as consumer_debt,
        {{ steady_sum('weight') }} as households
    from ratios
    group by all
),

totals as (
    select
        cells.country,
        cells.scenario,
        tests.test,
        measures.measure,
        {{ steady_sum('if(tests.fails, measures.base, 0)') }} as amount_at_risk,
        {{ steady_sum('if(tests.fails is null, 0, measures.base)') }} as amount_judged,
        greatest(
            1 - amount_judged / nullif({{ steady_sum('measures.base') }}, 0),
            {{ steady_sum('if(measures.base is null, cells.households, 0)') }} / {{ steady_sum('cells.households') }}
        ) as unknown_share
    from cells
    cross join
        lateral (
            values ('dsti', cells.fails_dsti), ('dsecti', cells.fails_dsecti), ('dstcti', cells.fails_dstcti)
        ) as tests (test, fails)
    cross join
        lateral (
            values
            ('households', cells.households),
            ('mortgage_debt', cells.mortgage_debt),
            ('consumer_debt', cells.consumer_debt)
        ) as measures (measure, base)
    group by cells.country, cells.scenario, tests.test, measures.measure
)

select
    totals.country,
    totals.scenario,
    totals.test,
    totals.measure,
    case when {{ is_judged('totals.unknown_share') }} then totals.amount_at_risk / nullif(totals.amount_judged, 0) end
        as share,
    totals.unknown_share,
    country_sets.survey_year,
    country_sets.scenario_set,
    nullif(concat_ws(
        ', ',
        {% for item in items + ['is_floating'] %}
            case when country_sets.assumes_{{ item }} then '{{ item }}' end{{ ',' if not loop.last }}
        {% endfor %}
    ), '') as assumed_items
from totals
inner join country_sets on totals.country = country_sets.country
