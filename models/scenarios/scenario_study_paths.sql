-- The scenario seeds of the studies in the shape of scenarios.paths. An index is 100 at the reporting month, and a
-- rate is its change from then.
with countries as (
    select distinct
        country,
        reporting_month
    from {{ ref('scenario_book') }}
),

months as (
    select cast(unnest(range(-84, 481)) as integer) as months_on
),

migration as (
    select
        'migration_' || years.scenario as scenario,
        'hpi_nominal' as series,
        months.months_on,
        100 * product(power(
            1 + years.price_change_pct / 100, least(greatest(months.months_on / 12 - years.horizon_year + 1, 0), 1)
        )) as value,
        'migration_price_scenarios' as source
    from {{ ref('migration_price_scenarios') }} as years
    inner join months on months.months_on >= 0
    group by years.scenario, months.months_on
    having months.months_on <= 12 * max(years.horizon_year)
),

-- These are paths of prices before a loan is granted, so they end at the reporting month.
housing_cycle as (
    select
        'lgd_' || seed.scenario as scenario,
        'hpi_nominal' as series,
        months.months_on,
        100
        {% for name in ['0', 'lag1', 'lag2', 'lag3', 'lag4', 'lag5', 'lag6'] %}
            / power(
                1 + seed.hpa_{{ name }}_pct / 100, least(greatest(-months.months_on / 12 - {{ loop.index0 }}, 0), 1)
            )
        {% endfor %}
            as value,
        'lgd_price_scenarios' as source
    from {{ ref('lgd_price_scenarios') }} as seed
    inner join months on months.months_on <= 0
),

-- The household study's shocks build up over two years.
households as (
    select
        'households_' || seed.scenario_set || '_' || seed.scenario as scenario,
        unnest(['mortgage_rate_pct', 'yield_10y_pct', 'cpi', 'disposable_income_real']) as series,
        months.months_on,
        unnest([
            seed.rate_pct * months.months_on / 24,
            seed.rate_pct * months.months_on / 24,
            100 * power(1 + seed.inflation_pct / 100, months.months_on / 24),
            100 * power((100 + seed.income_pct) / (100 + seed.inflation_pct), months.months_on / 24)
        ]) as value,
        'household_scenarios' as source
    from {{ ref('household_scenarios') }} as seed
    inner join months on months.months_on between 0 and 24
),

-- The shipped rows are only an example.
ifrs9 as (
    select
        'ifrs9_' || seed.scenario as scenario,
        unnest(['hpi_nominal', 'impairment_multiple']) as series,
        months.months_on,
        unnest([
            100 * power(1 + seed.price_change_pct / 100, least(months.months_on / 12, seed.years)),
            if(months.months_on between 1 and 12 * seed.years, seed.impairment_multiple, 1)
        ]) as value,
        'ifrs9_scenarios' as source
    from {{ ref('ifrs9_scenarios') }} as seed
    inner join months on months.months_on >= 0
    where {{ has_own_ifrs9_scenarios() }}
),

unioned as (
    select * from migration
    union all
    select * from housing_cycle
    union all
    select * from households
    union all
    select * from ifrs9
)

select
    unioned.scenario,
    unioned.series,
    countries.country as geo,
    {{ add_months('countries.reporting_month', 'unioned.months_on') }} as month,
    unioned.value,
    unioned.source
from unioned
cross join countries
