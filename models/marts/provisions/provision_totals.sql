-- One row per standard, lender and stage.
select
    loans.standard,
    loans.lender_id,
    loans.stage,
    {{ allowance_totals('loans') }}
from {{ ref('provision_loans') }} as loans
group by loans.standard, loans.lender_id, loans.stage
