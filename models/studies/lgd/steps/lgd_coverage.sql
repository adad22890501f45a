-- One row per analysis of the LGD mart: whether it ran, and what it lacked.
{{ after('check_lgd_estimates') }}
with missing_losses as (
    select
        measure,
        variant,
        null_reason,
        count(*) as n_loans,
        case
            when null_reason = 'no_discount_rate' then min(discount_series || ' for ' || discount_geo)
            when null_reason = 'no_index_at_origination' then 'house prices' || coalesce(' for ' || min(price_geo), '')
            when null_reason = 'no_index_at_sale' then 'house prices that reach the quarter of sale'
        end as need
    from {{ ref('lgd_losses') }}
    where null_reason is distinct from 'lender_excluded'
    group by measure, variant, null_reason
),

expected_losses as (
    select distinct
        'collateral_lgd.losses.' || variant as analysis,
        'confiscation' as measure,
        variant
    from {{ ref('lgd_variants') }}
    union all
    select
        'housing_cycle_lgd.losses' as analysis,
        'realised' as measure,
        'baseline' as variant
),

fits as (
    {{ fit_output(
        ref('fit_lgd'), 'fits', {'study': 'varchar', 'segment': 'varchar', 'status': 'varchar', 'reason': 'varchar'}
    ) }}
),

share_coverage as (
    {{ fit_output(ref('fit_lgd'), 'share_coverage', {'analysis': 'varchar', 'is_done': 'boolean', 'lack': 'varchar'}) }}
),

-- Each analysis is made of parts, which are done or lack something.
parts as (
    select
        expected.analysis,
        missing.n_loans is not null and missing.null_reason is null as is_done,
        case
            when missing.n_loans is null then 'needs defaulted loans: snapshots with arrears, or a default_date'
            else
                missing.n_loans || ' loans have no LGD, for the reason ' || missing.null_reason
                || coalesce(' (needs ' || missing.need || ')', '')
        end as lack
    from expected_losses as expected
    left join missing_losses as missing on expected.measure = missing.measure and expected.variant = missing.variant
    union all
    select
        study || '.regressions.' || segment as analysis,
        status != 'not_estimable' as is_done,
        min(reason) over (partition by study, segment, status) as lack
    from fits
    union all
    select
        'collateral_lgd.thresholds.' || variant as analysis,
        threshold is not null as is_done,
        reason as lack
    from {{ ref('lgd_thresholds') }}
    union all
    select
        analysis,
        is_done,
        lack
    from share_coverage
    {% for name in ['published', 'fitted'] %}
        union all
        select
            'housing_cycle_lgd.scenarios.{{ name }}' as analysis,
            count(*) > 0 as is_done,
            'needs a {{ name }} model with house price growth terms that are not multiplied by a loan trait' as lack
        from {{ ref('lgd_scenarios') }}
        where model = '{{ name }}'
        union all
        select
            'housing_cycle_lgd.scores.{{ name }}' as analysis,
            unnest([count(lgd_{{ name }}) > 0, count(lgd_{{ name }}) > 0 and count({{ name }}_terms_at_mean) = 0])
                as is_done,
            case
                when count(lgd_{{ name }}) = 0 then 'needs loans and a {{ name }} model'
                else count({{ name }}_terms_at_mean) || ' loans lack a variable, so its mean was used'
            end as lack
        from {{ ref('lgd_loan_scores') }}
    {% endfor %}
    union all
    select
        'housing_cycle_lgd.risk_weights' as analysis,
        unnest([count(lgd_published) > 0, count(lgd_origination) > 0, count(lgd_current_ltv) > 0]) as is_done,
        case
            when count(*) = 0 then 'needs snapshots of live loans with balances'
            else 'needs realised losses, balances at default and a house price index, to fit both models'
        end as lack
    from {{ ref('lgd_risk_weights') }}
)

select
    analysis,
    case when bool_and(is_done) then 'ran' when bool_or(is_done) then 'partial' else 'not_run' end as status,
    string_agg(distinct lack, '; ' order by lack) filter (not is_done) as reason
from parts
group by analysis
