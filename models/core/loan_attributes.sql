-- One row per mortgage and attribute that has a value at the loan's last report.
select
    lender_id,
    loan_id,
    attribute,
    value
from {{ ref('loan_attribute_history') }}
where end_month is null and value is not null
