-- The months behind expected LGD, for as many defaulted loans as the setting allows.
select
    lender_id,
    loan_id,
    age_months,
    weight,
    sale_value,
    exposure,
    is_price_held
from {{ ref('default_months') }}
where loan_number <= {{ var('selection_detailed_loans') }}
order by loan_number, age_months
