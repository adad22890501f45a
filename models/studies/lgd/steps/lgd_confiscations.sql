-- One row per default and variant: the loss if the collateral is taken and sold after a wait.
{% set basis = var('lgd_revaluation_basis') %}
{% set quarters = var('lgd_confiscation_quarters') %}
with loans as (
    select * from {{ ref('loans') }}
),

prices as (
    select * from {{ ref('house_price_history') }}
    where basis = {{ sql_string(basis) }}
),

lenders as (
    select
        lender_id,
        count(*) filter (original_ltv = 1) / nullif(count(original_ltv), 0) as ltv_100_share
    from loans
    group by lender_id
),

countries as (
    select distinct country from loans
),

-- A variant's row for the loan's own country goes before its row for every country.
rules as (
    select
        variants.variant,
        countries.country,
        variants.discount_series,
        coalesce(variants.discount_geo, place_series.geo, countries.country) as discount_geo,
        variants.price_geo,
        variants.max_ltv_100_share
    from {{ ref('lgd_variants') }} as variants
    inner join countries on coalesce(variants.country, countries.country) = countries.country
    left join {{ ref('place_series') }} as place_series
        on
            countries.country = place_series.country
            and countries.country = place_series.place
            and variants.discount_series = place_series.series
    qualify
        row_number() over (partition by variants.variant, countries.country order by variants.country nulls last) = 1
),

cases as (
    select
        defaults.lender_id,
        defaults.loan_id,
        rules.variant,
        defaults.definition,
        defaults.default_month,
        defaults.exposure,
        defaults.is_overdue_derived,
        defaults.is_at_first_report,
        loans.collateral_value,
        loans.origination_quarter,
        {{ add_months('defaults.default_quarter', 3 * quarters) }} as sale_quarter,
        rules.discount_series,
        rules.discount_geo,
        coalesce(rules.price_geo, loans.{{ 'real' if basis == 'real' else 'nominal' }}_price_geo) as price_geo,
        coalesce(rules.price_geo, loans.{{ 'real' if var('lgd_cycle_basis') == 'real' else 'nominal' }}_price_geo)
            as cycle_geo,
        coalesce(lenders.ltv_100_share > rules.max_ltv_100_share, false) as is_lender_excluded
    from {{ ref('lgd_defaults') }} as defaults
    inner join loans on defaults.lender_id = loans.lender_id and defaults.loan_id = loans.loan_id
    inner join lenders on defaults.lender_id = lenders.lender_id
    inner join rules on loans.country = rules.country
),

valued as (
    select
        cases.*,
        cases.collateral_value * at_sale.index_value / at_origination.index_value as sale_value,
        yields.value / 100 as discount_rate,
        case
            when cases.is_lender_excluded then 'lender_excluded'
            when coalesce(cases.exposure, 0) <= 0 then 'no_exposure'
            when cases.collateral_value is null then 'no_property_value'
            when at_origination.index_value is null then 'no_index_at_origination'
            when yields.value is null then 'no_discount_rate'
            when at_sale.index_value is null then 'no_index_at_sale'
        end as null_reason
    from cases
    left join prices as at_origination
        on cases.price_geo = at_origination.geo and cases.origination_quarter = at_origination.quarter
    left join prices as at_sale on cases.price_geo = at_sale.geo and cases.sale_quarter = at_sale.quarter
    left join {{ ref('macro_months') }} as yields
        on
            cases.discount_series = yields.series
            and cases.discount_geo = yields.geo
            and cases.default_month = yields.month
),

recovered as (
    select
        *,
        sale_value * (1 - {{ var('lgd_confiscation_cost') }}) / power(1 + discount_rate, {{ quarters }} / 4) as recovery
    from valued
)

select
    *,
    case when null_reason is null then 1 - least(recovery, exposure) / exposure end as lgd
from recovered
