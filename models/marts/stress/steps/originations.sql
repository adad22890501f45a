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
)

select
    bases.basis,
    if(bases.basis = 'history', loans.vintage_year, 0) as year,
    loans.*
from loans
inner join (values ('history'), ('latest')) as bases (basis) on bases.basis = 'history' or loans.is_latest
