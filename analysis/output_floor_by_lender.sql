-- What do the mortgages weigh under each approach, and for whom would the final output floor bind?
select
    lender_id,
    approach,
    exposure,
    standardised_assets / exposure as standardised_weight,
    irb_assets / exposure as irb_weight,
    fully_floored_irb_assets - irb_assets as added_by_final_floor,
    backstop_shortfall_on_all_loans
from capital.lenders
order by added_by_final_floor desc, exposure desc
