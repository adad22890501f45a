-- The default probit's sample as it stood at the cut-off, with each loan's age and outcome in the two windows.
with cut_off as (
    {{ pd_cut_off() }}
),

windows as (
    {{ backtest_windows() }}
),

spells as (
    select
        seen.*,
        cut_off.cut_off_month
    from {{ ref('loan_spells') }} as seen
    inner join cut_off on greatest(seen.first_month, seen.contract_month) <= cut_off.cut_off_month
),

applications as (
    select count(*) as n_rows
    from {{ ref('input_applications') }} as given
    inner join cut_off on given.application_date <= last_day(cut_off.cut_off_month)
),

shares as (
    select {{ var('selection_max_fit_rows') }} / greatest(n_rows, (select count(*) from spells), 1) as sample_share
    from applications
),

drawn as (
    select
        probit.*,
        shares.sample_share
    from {{ ref('default_probit_sample') }} as probit
    cross join shares
    where {{ is_drawn(
        'coalesce(probit.application_lender_id, probit.lender_id)',
        'coalesce(probit.application_id, probit.loan_id)',
        'shares.sample_share'
    ) }}
)

select
    drawn.* exclude (
        is_defaulted, is_fitted, loan_age_months, unemployment_pct, mortgage_rate_pct, relative_price  -- noqa: RF02
    ),
    spells.outcome = 'default' and spells.end_month <= spells.cut_off_month as is_defaulted,
    {{ is_settled_by('loans', 'spells.cut_off_month') }} as is_fitted,
    {{ months_between('spells.contract_month', 'spells.cut_off_month') }} as loan_age_months,
    conditions.unemployment_pct,
    conditions.mortgage_rate_pct,
    conditions.relative_price,
    {% for period in ['development', 'test'] %}
        case
            when
                spells.first_month <= {{ period }}.start_month
                and (
                    spells.end_month > {{ period }}.start_month
                    or (spells.end_month = {{ period }}.start_month and spells.outcome = 'censored')
                )
                then {{ months_between('spells.contract_month', period ~ '.start_month') }}
        end as {{ period }}_age_months,
        spells.outcome = 'default' and spells.end_month <= {{ period }}.end_month as defaults_in_{{ period }},
    {% endfor %}
    {{ segment_name('drawn.lender_id') }} as segment
from drawn
inner join spells on drawn.lender_id = spells.lender_id and drawn.loan_id = spells.loan_id
inner join {{ ref('loans') }} as loans on drawn.lender_id = loans.lender_id and drawn.loan_id = loans.loan_id
left join windows as development on drawn.lender_id = development.lender_id and development.period = 'development'
left join windows as test on drawn.lender_id = test.lender_id and test.period = 'test'
left join {{ ref('backtest_conditions') }} as conditions
    on
        loans.country = conditions.country
        and loans.place = conditions.place
        and loans.origination_quarter = conditions.quarter
