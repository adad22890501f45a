-- One row per household analysis: how many of its results could be computed, and what the rest need.
with survey as (
    select
        coalesce(max(n_rows), 0) as n_rows,
        coalesce(max(n_stressed), 0) as n_stressed,
        max(n_no_income) as n_no_income,
        max(n_earlier_waves) as n_earlier_waves,
        max(n_other_countries) as n_other_countries
    from {{ ref('survey_summary') }}
),

fallback as (
    select max('The country has no scenario set of its own, and takes ' || scenario_set || '.') as note
    from {{ ref('stress_scenarios') }}
    where not is_own_set
),

correction as (
    select
        case
            when count(*) = 0
                then 'The stress for overvaluation needs a sound valuation model, or household_overvaluation.'
        end as note
    from {{ ref('total_capital') }}
    where price_correction = 'overvaluation'
),

results as (
    select
        'ratios' as analysis,
        n_stressed as n_done,
        n_rows - n_earlier_waves as n_wanted,
        format(
            'Left out: {:,} rows with no income, and {:,} of another country (see household_country).',
            n_no_income, n_other_countries
        ) as need
    from survey
    union all
    select
        'scenarios' as analysis,
        count(*) filter (where scenario != 'initial') as n_done,
        n_done as n_wanted,
        'Needs a set in household_scenarios for the country, or the one in household_fallback_scenarios.' as need
    from {{ ref('stress_scenarios') }}
    union all
    select
        'at_risk' as analysis,
        count(share) as n_done,
        count(*) filter (where share is not null or unknown_share > 0) as n_wanted,
        'The survey lacks ' || {{ lacking_items("['dsti', 'rate_shock', 'dsecti', 'dstcti']", false) }}
        || '. household_gap_assumptions can stand in for any item but loans.' as need
    from {{ ref('at_risk') }}
    union all
    select
        'terciles' as analysis,
        count(tercile) as n_done,
        count(*) as n_wanted,
        'Needs adults and children.' as need
    from {{ ref('stress_sample') }}
    union all
    select
        'arrears_logit' as analysis,
        count(*) filter (where source = 'fitted') as n_done,
        count(*) as n_wanted,
        'Uses the PDs in household_credit_risk for '
        || string_agg(kind || ' loans: ' || reason, '; ' order by kind) filter (where source = 'seed') || '.' as need
    from {{ ref('arrears_probabilities') }}
    union all
    select
        'cut_off_scan' as analysis,
        count(*) filter (where is_best) as n_done,
        4 as n_wanted,
        'Needs enough borrowers in arrears on each kind of loan, with dsecti and disposable_income.' as need
    from {{ ref('cut_off_scan') }}
    union all
    select
        'capital' as analysis,
        count(loss) as n_done,
        count(*) as n_wanted,
        coalesce(min(reason) filter (where loss is null), {{ need_of('households_capital') }}) as need
    from {{ ref('total_capital') }}
    union all
    select
        'policies' as analysis,
        count(cost) + count(cost_share_of_gdp) + count(households_saved) + count(capital_saved) as n_done,
        4 * count(*) as n_wanted,
        coalesce(max(reason), 'Needs a policy and a scenario other than initial.') as need
    from {{ ref('policies') }}
    union all
    select
        'reverse_stress' as analysis,
        count(*) filter (where status != 'unknown') as n_done,
        count(*) as n_wanted,
        coalesce(min(reason) filter (where status = 'unknown'), 'Needs rows in reverse_stress_targets.') as need
    from {{ ref('reverse_stress') }}
)

select
    'households_' || results.analysis as analysis,
    case
        when results.n_done = 0 then 'not_run'
        when results.n_done < results.n_wanted then 'partial'
        else 'ran'
    end as status,
    case
        when survey.n_rows = 0 then {{ need_of('households_ratios') }}
        when survey.n_stressed = 0 then 'Needs households with a positive income, in household_country if it is set.'
        when status != 'ran' then coalesce(results.need, 'Needs more of the survey.')
        when results.analysis = 'scenarios' then fallback.note
        when results.analysis = 'capital' then correction.note
    end as reason
from results
cross join survey
cross join fallback
cross join correction
