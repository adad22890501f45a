-- One row per scenario, segment, test and measure. Totals are averaged over implicates, then divided.
with cells as (
    select
        scenario,
        tercile,
        tenure,
        {% for test in ['dsti', 'dsecti', 'dstcti'] %}
            {{ is_at_risk(test, test) }} as fails_{{ test }},
        {% endfor %}
        -- A cell's total is then either whole or null.
        mortgage_debt is null as lacks_debt,
        consumption is null as lacks_consumption,
        count(*) as n_rows,
        {% for amount in ['mortgage_debt', 'consumer_debt', 'consumption', 'excess'] %}
            {{ steady_sum('weight * ' ~ amount) }} as {{ amount }},
        {% endfor %}
        {{ steady_sum('weight') }} as households
    from {{ ref('stressed_households') }}
    group by all
),

measured as (
    select
        cells.scenario,
        tests.test,
        measures.measure,
        cells.n_rows,
        cells.households,
        measures.base,
        unnest([
            'all',
            'tercile_' || coalesce(cast(cells.tercile as varchar), 'unknown'),
            'tenure_' || coalesce(cells.tenure, 'unknown')
        ]) as segment,
        case when tests.fails is not null then measures.base end as judged,
        if(tests.fails, measures.at_stake, 0) as at_risk
    from cells
    cross join
        lateral (
            values ('dsti', cells.fails_dsti), ('dsecti', cells.fails_dsecti), ('dstcti', cells.fails_dstcti)
        ) as tests (test, fails)
    cross join
        lateral (
            values
            ('households', cells.households, cells.households),
            ('mortgage_debt', cells.mortgage_debt, cells.mortgage_debt),
            ('consumer_debt', cells.consumer_debt, cells.consumer_debt),
            ('consumption', cells.consumption, cells.consumption),
            ('consumption_cut', cells.consumption, cells.excess)
        ) as measures (measure, base, at_stake)
    where measures.measure != 'consumption_cut' or tests.test = 'dstcti'
),

totals as (
    select
        scenario,
        segment,
        test,
        measure,
        cast(sum(n_rows) as bigint) as n_rows,
        {{ steady_sum('at_risk') }} as amount_at_risk,
        {{ steady_sum('judged') }} as amount_judged,
        -- Where the amount itself is unknown, only the households' weight says how much is missed.
        greatest(
            1 - coalesce(amount_judged, 0) / nullif({{ steady_sum('base') }}, 0),
            {{ steady_sum('if(base is null, households, 0)') }} / {{ steady_sum('households') }}
        ) as unknown_share
    from measured
    group by scenario, segment, test, measure
),

explained as (
    select
        totals.*,
        scenarios.scenario_set,
        {{ is_judged('totals.unknown_share') }} as is_judged,
        {{ needs_of_test(
            "if(totals.measure = 'consumption', 'dstcti', totals.test)", 'scenarios.moves_rates'
        ) }} || if(totals.segment like 'tercile%', ['terciles'], []) as needs
    from totals
    inner join {{ ref('stress_scenarios') }} as scenarios on totals.scenario = scenarios.scenario
)

select
    scenario,
    segment,
    test,
    measure,
    case when is_judged then amount_at_risk / nullif(amount_judged, 0) end as share,
    case when is_judged then amount_at_risk end as amount_at_risk,
    case when is_judged then amount_judged end as amount_judged,
    unknown_share,
    n_rows,
    scenario_set,
    coalesce(
        {{ unknown_reason('unknown_share', 'needs') }},
        case when amount_judged = 0 then 'The segment has no ' || measure || '.' end
    ) as reason,
    {{ lacking_items('needs', true) }} as assumed_items
from explained
