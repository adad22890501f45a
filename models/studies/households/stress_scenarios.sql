-- One row per scenario applied: the country's own set, else the fallback. Every set starts from `initial`.
with seeded as (
    select * from {{ ref('household_scenarios') }}
),

sets as (
    select distinct scenario_set from seeded
),

survey as (
    select
        summary.rate_ageing,
        own.scenario_set is not null as is_own_set,
        coalesce(own.scenario_set, {{ sql_string(var('household_fallback_scenarios')) }}) as scenario_set
    from {{ ref('survey_summary') }} as summary
    left join sets as own on upper(summary.country) = upper(own.scenario_set)
    where summary.n_stressed > 0
),

scenarios as (
    select seeded.*
    from seeded
    inner join survey on seeded.scenario_set = survey.scenario_set
    where seeded.scenario != 'initial'
    union all by name
    select 'initial' as scenario
)

select
    scenarios.scenario,
    survey.scenario_set,
    survey.is_own_set,
    {% for name in ['rate', 'income', 'food', 'energy', 'inflation'] %}
        coalesce(scenarios.{{ name }}_pct, 0) / 100 as {{ name }}_shock,
    {% endfor %}
    rate_shock != 0 or survey.rate_ageing != 0 as moves_rates
from scenarios
cross join survey
