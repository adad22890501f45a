-- One row per target and kind of shock. Each household fails its test at one shock, which has a closed form,
-- so the answer is a weighted quantile of those shocks and needs no search.
with targets as (
    select
        targets.scenario,
        targets.test,
        targets.measure,
        targets.target_share_pct / 100 as target_share,
        unnest(['rate', 'income', 'prices']) as shock
    from {{ ref('reverse_stress_targets') }} as targets
    cross join {{ ref('survey_summary') }}
),

questions as (
    select
        scenario,
        test,
        measure,
        shock,
        row_number() over (order by scenario, test, measure, shock) as question
    from targets
    group by scenario, test, measure, shock
),

margins as (
    select
        questions.question,
        households.weight,
        households.weight * case questions.measure
            when 'households' then 1
            when 'mortgage_debt' then households.mortgage_debt
            when 'consumer_debt' then households.consumer_debt
        end as stake,
        {{ by_test('questions.test', 'households.dsti', 'households.dsecti', 'households.dstcti') }} as ratio,
        {{ by_test('questions.test', var('dsti_limit'), var('dsecti_limit'), var('dstcti_limit')) }} as ratio_limit,
        {{ by_test(
            'questions.test', is_at_risk('dsti', 'ratio'), is_at_risk('dsecti', 'ratio'), is_at_risk('dstcti', 'ratio')
        ) }} as is_at_risk,
        -- How much of the room under the limit, as a share of income, one unit of the shock takes.
        case questions.shock
            when 'rate' then households.floating_balance / households.income
            when 'income' then if(ratio > 0, ratio_limit, 0)
            when 'prices'
                then if(questions.test = 'dsti', 0, households.food + households.utilities) / households.income
        end as sensitivity
    from {{ ref('stressed_households') }} as households
    inner join questions on households.scenario = questions.scenario
),

breaking_points as (
    select
        question,
        case
            when ratio is null then null
            when is_at_risk then -1
            when sensitivity = 0 then cast('infinity' as double)
            else {{ positive_part('(ratio_limit - ratio) / sensitivity') }}
        end as size,
        {{ steady_sum('stake') }} as stake
    from margins
    where stake > 0
    group by all
),

reached as (
    select
        question,
        size,
        sum(stake) over (partition by question order by size) / sum(stake) over (partition by question) as share
    from breaking_points
    where size is not null
),

unknowns as (
    select
        question,
        {{ steady_sum('if(size is null, stake, 0)') }} / {{ steady_sum('stake') }} as unknown_share
    from breaking_points
    group by question
),

solved as (
    select
        targets.*,
        questions.question,
        min(reached.size) filter (where {{ at_least('reached.share', 'targets.target_share') }}) as size,
        coalesce(max(reached.share) filter (where isfinite(reached.size)), 0) as highest_share
    from targets
    inner join questions
        on
            targets.scenario = questions.scenario
            and targets.test = questions.test
            and targets.measure = questions.measure
            and targets.shock = questions.shock
    left join reached on questions.question = reached.question
    group by all
),

judged as (
    select
        solved.*,
        scenarios.scenario_set,
        unshocked.share as starting_share,
        greatest(unknowns.unknown_share, unshocked.unknown_share) as unjudged_share,
        {{ needs_of_test('solved.test', "scenarios.moves_rates or solved.shock = 'rate'") }} as needs,
        case
            when unshocked.share is null then 'unknown'
            when {{ at_least('unshocked.share', 'solved.target_share') }} then 'already_reached'
            when not {{ is_judged('unjudged_share') }} then 'unknown'
            when isinf(solved.size) then 'out_of_reach'
            else 'solved'
        end as status,
        case
            when scenarios.scenario is null then 'The scenario is not in households.stress_scenarios.'
            else unshocked.reason
        end as start_reason
    from solved
    left join unknowns on solved.question = unknowns.question
    left join {{ ref('stress_scenarios') }} as scenarios on solved.scenario = scenarios.scenario
    left join {{ ref('at_risk') }} as unshocked
        on
            solved.scenario = unshocked.scenario
            and solved.test = unshocked.test
            and solved.measure = unshocked.measure
            and unshocked.segment = 'all'
)

select
    scenario,
    test,
    measure,
    target_share,
    shock,
    case status
        when 'already_reached' then 0
        when 'solved' then if(shock = 'income', -1, 1) * greatest(size, 0)
    end as size,
    starting_share,
    status,
    scenario_set,
    nullif(concat_ws(
        ' ',
        case
            when status = 'out_of_reach'
                then format('No shock of this kind puts more than {:.1f}% at risk.', 100 * highest_share)
        end,
        coalesce({{ unknown_reason('unjudged_share', 'needs') }}, start_reason)
    ), '') as reason,
    {{ lacking_items('needs', true) }} as assumed_items
from judged
