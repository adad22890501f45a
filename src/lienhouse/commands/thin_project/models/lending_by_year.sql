-- An example of a model of your own: one row per lender and year of origination.
select
    lender_id,
    year(origination_month) as origination_year,
    count(*) as n_loans,
    sum(original_amount) as amount_lent
from {{ ref('lienhouse', 'loans') }}
group by all
