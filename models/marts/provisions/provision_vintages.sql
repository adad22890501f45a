-- One row per standard, lender and year of origination.
select
    provided.standard,
    provided.lender_id,
    loans.vintage_year,
    {{ allowance_totals('provided') }}
from {{ ref('provision_loans') }} as provided
inner join {{ ref('loans') }} as loans on provided.lender_id = loans.lender_id and provided.loan_id = loans.loan_id
group by provided.standard, provided.lender_id, loans.vintage_year
