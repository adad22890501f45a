-- One row per live loan: its standardised and IRB risk weights, and what the NPL backstop asks of it.
select
    staging.lender_id,
    staging.loan_id,
    staging.exposure,
    case
        when staging.stage = 3 then 'defaulted'
        when inputs.is_income_producing then 'income_producing'
        when inputs.appraised_value is not null then 'residential'
        when inputs.loan_id is not null then 'no_property_value'
    end as exposure_class,
    weighed.regulatory_value as property_value,
    (staging.exposure + inputs.liens) / weighed.regulatory_value as ltv,
    weighed.long_run_pd,
    inputs.downturn_lgd,
    weighed.standardised_risk_weight,
    weighed.irb_risk_weight,
    weighed.standardised_assets,
    weighed.irb_assets,
    weighed.irb_expected_loss,
    inputs.model_allowance + inputs.overlay as allowance,
    cast(inputs.months_non_performing // 12 + 1 as integer) as non_performing_year,
    inputs.is_in_backstop,
    if(staging.stage = 3, weighed.backstop_cover, 0) as backstop_cover,
    if(staging.stage = 3, weighed.backstop_shortfall, 0) as backstop_shortfall,
    staging.null_reason
from {{ ref('provision_staging') }} as staging
left join {{ ref('capital_inputs') }} as inputs
    on staging.lender_id = inputs.lender_id and staging.loan_id = inputs.loan_id
left join {{ ref('weigh_loans') }} as weighed
    on staging.lender_id = weighed.lender_id and staging.loan_id = weighed.loan_id
