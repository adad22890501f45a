-- One row per mortgage as it was granted, and one more for each loan of the latest twelve months of lending.
with loans as (
    select
        lender_id,
        loan_id,
        origination_month,
        origination_quarter,
        vintage_year,
        coalesce(buyer_type, 'unknown') as segment,
        original_amount as amount,
        -- Loans granted together on one property are judged together, as they are in original_ltv.
        coalesce(greatest(original_ltv * property_value, original_amount), original_amount) as borrowed,
        100 * coalesce(prior_liens / property_value, 0) as lien_ltv_pct,
        round(100 * original_ltv + lien_ltv_pct, 4) as ltv_pct,
        round(
            coalesce(debt_service_to_income_pct, 1200 * instalment * borrowed / amount / nullif(annual_income, 0)), 2
        ) as debt_service_pct,
        round(borrowed / nullif(annual_income, 0), 4) as loan_to_income,
        term_months,
        interest_rate,
        is_interest_only is not true and is_balloon is not true as amortises,
        origination_index_value is null as lacks_prices,
        -- A lender's first report shows only the older loans that were still open.
        coalesce(origination_month + interval 6 month < min(first_month) over (partition by lender_id), false)
            as is_survivor,
        origination_month + interval 12 month > max(origination_month) over () as is_latest,
        {{ loan_draw('loans') }} as draw
    from {{ ref('loans') }} as loans
),

-- A new loan takes the moves that its lender's loans were fitted on. With no arrears, those are plain defaults.
reporting as (
    select
        histories.lender_id,
        avg(cast({{ has_arrears_status('histories') }} as integer)) >= 0.5 as has_arrears_status,
        avg(cast(histories.has_arrears_history as integer)) >= 0.5
        and {{ var('projection_default_definition') != 'reported' }} as can_cure
    from {{ ref('loan_histories') }} as histories
    group by rollup(histories.lender_id)
)

select
    bases.basis,
    if(bases.basis = 'history', loans.vintage_year, 0) as year,
    loans.*,
    coalesce(own.has_arrears_status, whole.has_arrears_status, true) as has_arrears_status,
    coalesce(own.can_cure, whole.can_cure, true) as can_cure
from loans
left join reporting as own on loans.lender_id = own.lender_id
left join reporting as whole on whole.lender_id is null
inner join (values ('history'), ('latest')) as bases (basis) on bases.basis = 'history' or loans.is_latest
