-- One row per mortgage: its terms at origination, and where it stands at its last report.
{% set as_at = "coalesce(histories.last_month, date '9000-01-01')" %}
with mortgages as (
    select
        *,
        coalesce(region, country) as place
    from {{ ref('mortgages') }}
),

collateral as (
    select
        *,
        {{ start_of('quarter', 'origination_month') }} as origination_quarter,
        property_value * property_share as collateral_value
    from {{ ref('loan_collateral') }}
),

price_geos as (
    select
        country,
        place,
        max(case when series = 'hpi_nominal' then geo end) as nominal_price_geo,
        max(case when series = 'hpi_real' then geo end) as real_price_geo
    from {{ ref('place_series') }}
    group by country, place
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = 'nominal' and index_value is not null
),

report_months as (
    select distinct last_month from {{ ref('loan_histories') }}
),

-- Indices come out months after the loan files, so a last report takes the latest quarter at or before it.
last_prices as (
    select
        geos.geo,
        reports.last_month,
        prices.quarter,
        prices.index_value
    from (select distinct price_geos.nominal_price_geo as geo from price_geos) as geos
    cross join report_months as reports
    asof inner join prices on geos.geo = prices.geo and reports.last_month >= prices.quarter
),

banded as (
    select
        ratios.original_ltv,
        bands.ltv_band
    from (select distinct collateral.original_ltv from collateral) as ratios
    inner join {{ ref('ltv_bands') }} as bands on {{ in_band('ratios.original_ltv', 'bands') }}
)

select
    mortgages.lender_id,
    mortgages.loan_id,
    collateral.origination_date,
    collateral.original_amount,
    collateral.original_ltv,
    banded.ltv_band,
    mortgages.region,
    mortgages.country,
    mortgages.place,
    collateral.origination_month,
    collateral.origination_quarter,
    cast(year(collateral.origination_month) as integer) as vintage_year,
    mortgages.contract_month,
    mortgages.original_amount as contract_amount,
    mortgages.property_id,
    collateral.property_value,
    collateral.property_share,
    collateral.collateral_value,
    price_geos.nominal_price_geo,
    price_geos.real_price_geo,
    first_price.index_value as origination_index_value,
    mortgages.borrower_id,
    mortgages.borrower_age,
    mortgages.credit_score,
    mortgages.application_id,
    mortgages.term_months,
    mortgages.interest_rate,
    mortgages.scheduled_instalment as instalment,
    mortgages.instalment is null and mortgages.scheduled_instalment is not null as is_instalment_derived,
    mortgages.rate_type,
    mortgages.fixed_period_months,
    mortgages.buyer_type,
    mortgages.purpose,
    mortgages.property_type,
    mortgages.has_other_guarantee,
    mortgages.has_second_lien,
    mortgages.is_low_documentation,
    mortgages.is_interest_only,
    mortgages.is_balloon,
    mortgages.is_defaulted,
    mortgages.default_date,
    mortgages.resolution_date,
    -- Extracts often write zero for a blank, so a zero counts only where a default was worked out.
    case
        when
            mortgages.realised_loss != 0
            or histories.exit_reason = 'liquidated'
            or (
                (mortgages.default_date is not null or mortgages.is_defaulted or histories.last_state = 'default')
                and coalesce(mortgages.resolution_date, histories.exit_month) is not null
            )
            then mortgages.realised_loss
    end as realised_loss,
    statuses.book_status,
    statuses.book_status = 'live' as is_live,
    histories.first_month,
    histories.last_month,
    coalesce(histories.n_months_reported, 0) as n_months_reported,
    histories.exit_month,
    histories.exit_reason,
    histories.last_state,
    histories.last_state_month,
    histories.last_balance,
    histories.last_balance_month,
    collateral.collateral_value * last_price.index_value / first_price.index_value as indexed_value,
    case when first_price.index_value is not null then last_price.quarter end as indexed_value_quarter,
    mortgages.source_file,
    mortgages.source_line,
    mortgages.annual_income,
    mortgages.debt_service_to_income_pct,
    mortgages.prior_liens,
    mortgages.insured_share_pct,
    mortgages.origination_pd_pct,
    mortgages.currency,
    histories.last_rate_pct as current_rate_pct,
    histories.is_on_watch_list,
    histories.is_arrears_in_months,
    histories.last_days_past_due,
    spells.loan_id is not null as is_in_default,
    case
        when spells.reason != 'reported' and spells.last_trigger_month < histories.last_state_month then 'probation'
        else spells.reason
    end as default_reason,
    spells.default_month as in_default_since,
    forbearance.loan_id is not null as is_under_forbearance
from mortgages
inner join collateral on mortgages.lender_id = collateral.lender_id and mortgages.loan_id = collateral.loan_id
inner join {{ ref('loan_status') }} as statuses
    on mortgages.lender_id = statuses.lender_id and mortgages.loan_id = statuses.loan_id
left join {{ ref('loan_histories') }} as histories
    on mortgages.lender_id = histories.lender_id and mortgages.loan_id = histories.loan_id
left join {{ ref('default_spells') }} as spells
    on
        {{ in_spell('mortgages', 'spells', 'default_month', 'cure_month', month=as_at) }}
        and spells.definition = 'standard'
left join {{ ref('forbearance_spells') }} as forbearance on {{ in_spell('mortgages', 'forbearance', month=as_at) }}
left join banded on collateral.original_ltv = banded.original_ltv
left join price_geos on mortgages.country = price_geos.country and mortgages.place = price_geos.place
left join prices as first_price
    on price_geos.nominal_price_geo = first_price.geo and collateral.origination_quarter = first_price.quarter
left join last_prices as last_price
    on price_geos.nominal_price_geo = last_price.geo and histories.last_month = last_price.last_month
