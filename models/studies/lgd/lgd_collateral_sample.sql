-- One row per variant and default: the confiscation LGD, and its regressors as of origination.
{{ config(alias='collateral_sample') }}
with losses as (
    select * from {{ ref('lgd_confiscations') }}
    where not is_lender_excluded
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = {{ sql_string(var('lgd_cycle_basis')) }}
),

term_bands as (
    select
        *,
        lag(max_months) over (order by max_months nulls last) as over_months
    from {{ ref('lgd_term_bands') }}
),

gdp as (
    select * from {{ ref('macro_quarters') }}
    where series = 'gdp_per_capita'
),

gdp_geos as (
    select * from {{ ref('place_series') }}
    where series = 'gdp_per_capita'
),

first_borrowers as (
    select
        lender_id,
        loan_id,
        arg_min_null(borrower_age, (borrower_order, borrower_id)) as borrower_age
    from {{ ref('input_borrowers') }}
    where borrower_order <= 1
    group by lender_id, loan_id
)

select
    losses.variant,
    losses.lender_id,
    losses.loan_id,
    losses.lgd,
    losses.null_reason,
    losses.default_month,
    losses.is_overdue_derived,
    losses.is_at_first_report,
    loans.origination_quarter,
    loans.vintage_year,
    loans.country,
    loans.region,
    losses.cycle_geo,
    {% for quarters in [1, 4, 8, 12, 16, 20, 24] %}
        prices.hpa_q{{ quarters }},
    {% endfor %}
    loans.original_ltv,
    round(100 * loans.original_ltv, 4) as ltv_pct,
    loans.ltv_band,
    coalesce(first_borrowers.borrower_age, loans.borrower_age) as borrower_age,
    debts.n_lenders,
    debts.n_products,
    debts.housing_debt_share,
    loans.original_amount,
    loans.term_months,
    term_bands.term_band,
    loans.has_other_guarantee,
    gdp_geos.geo as gdp_geo,
    gdp.value as gdp_per_capita,
    gdp.value / nullif(gdp_before.value, 0) - 1 as gdp_per_capita_growth,
    loans.interest_rate,
    loans.credit_score,
    loans.rate_type,
    loans.buyer_type,
    loans.purpose,
    loans.property_type
from losses
inner join {{ ref('loans') }} as loans on losses.lender_id = loans.lender_id and losses.loan_id = loans.loan_id
left join prices on losses.cycle_geo = prices.geo and loans.origination_quarter = prices.quarter
left join first_borrowers on loans.lender_id = first_borrowers.lender_id and loans.loan_id = first_borrowers.loan_id
left join {{ ref('borrower_debts') }} as debts on loans.lender_id = debts.lender_id and loans.loan_id = debts.loan_id
left join term_bands
    on
        loans.term_months > coalesce(term_bands.over_months, 0)
        and loans.term_months <= coalesce(term_bands.max_months, loans.term_months)
left join gdp_geos on loans.country = gdp_geos.country and loans.place = gdp_geos.place
left join gdp on gdp_geos.geo = gdp.geo and loans.origination_quarter = gdp.quarter
left join gdp as gdp_before
    on gdp_geos.geo = gdp_before.geo and {{ add_months('loans.origination_quarter', -12) }} = gdp_before.quarter
