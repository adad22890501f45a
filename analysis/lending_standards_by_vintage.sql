-- Did lending loosen while house prices were rising?
select
    loans.vintage_year,
    count(*) as n_loans,
    median(loans.original_ltv) as median_ltv,
    avg(cast(loans.original_ltv > 0.9 as integer)) as share_over_90_ltv,
    avg(cast(loans.term_months > 360 as integer)) as share_over_30_years,
    avg(prices.growth_yearly) as house_price_growth
from core.loans as loans
left join core.house_price_history as prices
    on loans.nominal_price_geo = prices.geo and loans.origination_quarter = prices.quarter and prices.basis = 'nominal'
group by loans.vintage_year
order by loans.vintage_year
