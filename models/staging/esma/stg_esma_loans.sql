-- Loans of ESMA Annex 2 tapes in the input layout, each with its collateral.
{{ config(materialized='ephemeral') }}
with loans as (
    {{ earliest_loans('esma_loans', 'lender_id, loan_id', ['default_date', 'redemption_date', 'allocated_losses']) }}
),

properties as (
    select * from {{ landed('esma_collateral') }}
    qualify row_number() over (
        partition by lender_id, loan_id, property_id order by {{ file_order() }} desc, source_line desc
    ) = 1
),

collateral as (
    select
        lender_id,
        loan_id,
        property_id,
        region,
        occupancy,
        property_type,
        original_ltv_pct,
        property_currency,
        case when count(property_value) over loan = count(*) over loan then sum(property_value) over loan end
            as total_value
    from properties
    -- A guarantee or a pledged deposit is listed as collateral too, and is no part of the property's value.
    where coalesce(collateral_type, 'othr') in ('rbld', 'cbld', 'ibld', 'otre', 'mixd', 'othr')
    window loan as (partition by lender_id, loan_id)
    -- The most valuable property describes the loan, and all of them secure it.
    qualify row_number() over (loan order by property_value desc nulls last, property_id asc) = 1
),

secured as (
    select
        loans.* replace (
            {% for name in ['property_id', 'occupancy', 'property_type', 'original_ltv_pct', 'property_currency'] %}
                coalesce(collateral.{{ name }}, loans.{{ name }}) as {{ name }},
            {% endfor %}
            coalesce(collateral.region, loans.region, loans.borrower_region) as region,
            coalesce(collateral.total_value, loans.property_value) as property_value
        )
    from loans
    left join collateral on loans.lender_id = collateral.lender_id and loans.loan_id = collateral.loan_id
),

valued as (
    select
        * replace (
            coalesce(
                property_value * {{ in_loan_currency('property_currency') }},
                -- The LTV is that of all the parts of a loan together.
                case
                    when property_id is not null and count(*) over parts > 1
                        then sum(original_amount) over parts / (original_ltv_pct / 100)
                end
            ) as property_value
        ),
        nullif(primary_income + coalesce(secondary_income, 0), 0) * {{ in_loan_currency('income_currency') }}
            as annual_income
    from secured
    window parts as (partition by lender_id, property_id, {{ start_of('month', 'origination_date') }})
)

select
    lender_id,
    loan_id,
    origination_date,
    original_amount,
    region,
    property_value,
    original_ltv_pct,
    borrower_id,
    'mortgage' as product,
    term_months,
    interest_rate_pct,
    annual_income,
    prior_liens,
    currency,
    source_file,
    source_line,
    -- A NUTS code starts with its country. Failing that, the originator's country stands in.
    case
        when left(region, 2) = 'EL' then 'GR'
        when left(region, 2) in ('UK', 'TL') then 'GB'
        else coalesce(left(region, 2), country)
    end as country,
    lender_id || '/' || property_id as property_id,
    case
        when rate_type in ('fxrl', 'fxpr', 'flcf') then 'fixed'
        -- A floating rate is a tracker if it follows a named index, and not the lender's own rate.
        when rate_type in ('flif', 'finx', 'flfl', 'capp', 'flca', 'disc')
            then case when rate_index not in ('ldor', 'othr') then 'tracker' else 'variable' end
    end as rate_type,
    case when occupancy = 'tlet' then 'buy_to_let' when occupancy is not null then 'other' end as buyer_type,
    case
        when purpose = 'purc' then 'purchase'
        when purpose = 'cnst' then 'construction'
        when purpose = 'rmrt' then 'refinance'
        when purpose in ('eqre', 'rmeq', 'dcon') then 'cash_out'
        when purpose is not null then 'other'
    end as purpose,
    case
        when property_type in ('rhos', 'rbgl', 'rths') then 'house'
        when property_type = 'rflt' then 'condominium'
        when property_type = 'mulf' then 'multi_unit'
        when property_type is not null then 'other'
    end as property_type,
    nullif(income_verification, 'othr') in ('scrt', 'scnf', 'nvrf') as is_low_documentation,
    amortisation = 'bllt' as is_interest_only,
    case when payment_frequency = 'mnth' then 100 * 12 * nullif(payment_due, 0) / annual_income end
        as debt_service_to_income_pct,
    -- A loan that was written off has defaulted, even if no tape caught it in default.
    coalesce(default_date, case when allocated_losses > 0 then redemption_date end) as default_date,
    default_date is not null or coalesce(allocated_losses > 0 and redemption_date is not null, false) as is_defaulted,
    case when default_date is not null or allocated_losses > 0 then redemption_date end as resolution_date,
    case when resolution_date is not null then allocated_losses end as realised_loss
from valued
where region is not null or country is not null
