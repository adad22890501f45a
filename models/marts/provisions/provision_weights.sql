-- One row per scenario that enters the provision. Stops the build if the weights cannot be used.
with own_weights as (
    select
        {{ has_own_ifrs9_scenarios() }} as has_ifrs9_scenarios,
        {{ is_replaced('provision_scenarios') }} as has_provision_scenarios
),

weights as (
    select
        trim(scenario) as scenario,
        weight,
        'provision_scenarios' as source
    from {{ ref('provision_scenarios') }}
    where (select own_weights.has_provision_scenarios or not own_weights.has_ifrs9_scenarios from own_weights)
    union all
    select
        'ifrs9_' || scenario as scenario,
        weight,
        'ifrs9_scenarios' as source
    from {{ ref('ifrs9_scenarios') }}
    where (select own_weights.has_ifrs9_scenarios and not own_weights.has_provision_scenarios from own_weights)
),

known as (
    select list(scenario order by scenario) as scenarios from {{ ref('scenario_catalogue') }}
),

problems as (
    select
        'assumptions/' || coalesce(max(weights.source), 'provision_scenarios') || '.csv: ' || case
            when count(*) > count(weights.scenario || weights.weight) then 'every row needs a scenario and a weight.'
            when count(*) > count(distinct weights.scenario)
                then format('the scenario {} is listed twice.', mode(weights.scenario))
            when min(weights.weight) < 0
                then format('the weight of {} is negative.', arg_min(weights.scenario, weights.weight))
            when abs(coalesce(sum(weights.weight), 0) - 1) > 1e-6
                then format('the weights sum to {:g}, and must sum to 1.', coalesce(sum(weights.weight), 0))
            else format(
                'there is no scenario named {}. Those that there are: {}.',
                min(weights.scenario) filter (not list_contains(known.scenarios, weights.scenario)),
                array_to_string(any_value(known.scenarios), ', ')
            )
        end as problem
    from weights
    cross join known
)

select
    weights.scenario,
    weights.weight,
    weights.source,
    own_weights.has_ifrs9_scenarios and not bool_or(starts_with(weights.scenario, 'ifrs9_')) over ()
        as has_idle_scenarios
from problems
cross join own_weights
left join weights on true
where case when problems.problem is null then weights.weight > 0 else error(problems.problem) end
