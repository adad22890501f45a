-- One row per analysis of the selection mart: whether it ran, and what it lacked.
{% set fit_columns = {'specification': 'varchar', 'status': 'varchar', 'reason': 'varchar'} %}
with probits as (
    {{ fit_output(ref('fit_default_probits'), 'fits', fit_columns) }}
),

regressions as (
    {{ fit_output(ref('fit_elgd_regressions'), 'fits', fit_columns) }}
),

losses as (
    select * from {{ ref('expected_lgd') }}
    where cost_share = (select min(costs.cost_share) from {{ ref('selection_costs') }} as costs)
),

-- One row for each thing attempted, with the reason if it failed.
attempts as (
    select
        'default_flags' as analysis,
        case when is_defaulted is null then 'the loan has no is_defaulted, default_date or arrears status' end
            as failure
    from {{ ref('default_probit_sample') }}
    union all
    select
        case specification when 'default' then 'default_probit' else 'approval_step' end as analysis,
        case when status in ('not_estimable', 'not_converged') then reason end as failure
    from probits
    {% for analysis, source in {
        'expected_lgd': 'losses',
        'regressions': 'regressions',
        'ltv_jumps': ref('ltv_jumps'),
        'densities': ref('elgd_bandwidths'),
        'bunching': ref('bunching_tests'),
    }.items() %}
        union all
        select
            '{{ analysis }}' as analysis,
            case when status in ('not_estimable', 'not_converged') then reason end as failure
        from {{ source }}
    {% endfor %}
    union all
    select
        'approximation_errors' as analysis,
        null as failure
    from {{ ref('approximation_errors') }}
),

counted as (
    select
        analysis,
        failure,
        count(*) as n_attempts
    from attempts
    group by analysis, failure
),

summed as (
    select
        analysis,
        sum(n_attempts) as n_attempts,
        sum(case when failure is null then 0 else n_attempts end) as n_failed,
        first(failure order by n_attempts desc, failure asc) filter (where failure is not null) as commonest_failure
    from counted
    group by analysis
),

analyses (analysis, units, need) as (
    values
    ('default_flags', 'loans', {{ need_of('selection_default_flags') }}),
    ('default_probit', 'fits', {{ need_of('selection_default_probit') }}),
    ('approval_step', 'fits', {{ need_of('selection_approval_step') }}),
    ('expected_lgd', 'defaulted loans', 'Needs defaulted loans, and a row in selection_costs.'),
    ('regressions', 'regressions', 'Needs a row in selection_regressions.'),
    ('ltv_jumps', 'jumps and slope changes', 'Needs a regression of expected LGD, and a cut in selection_bands.'),
    ('densities', 'densities', 'Needs loans with an expected LGD.'),
    ('bunching', 'tests', 'Needs loans with an LTV, and a cut in selection_bands.'),
    ('approximation_errors', 'comparisons', {{ need_of('selection_approximation_errors') }})
)

select
    'selection_' || analyses.analysis as analysis,
    case
        when summed.n_failed = 0 then 'ran'
        when summed.n_failed < summed.n_attempts then 'partial'
        else 'not_run'
    end as status,
    case
        when summed.n_attempts is null then analyses.need
        when summed.n_failed = summed.n_attempts then format('Not run: {}.', summed.commonest_failure)
        when summed.n_failed > 0
            then format(
                'Lacks {:,} of {:,} {}. Most often, {}.',
                cast(summed.n_failed as bigint), cast(summed.n_attempts as bigint), analyses.units,
                summed.commonest_failure
            )
    end as reason
from analyses
left join summed on analyses.analysis = summed.analysis
