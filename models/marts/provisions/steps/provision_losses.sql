-- One row per live loan and weighted scenario: its PDs, and the three losses that an allowance can be.
{{ config(materialized='view') }}
select
    projected.lender_id,
    projected.loan_id,
    projected.scenario,
    weights.weight,
    projected.exposure,
    projected.default_probability_12m,
    projected.default_probability_lifetime,
    projected.lgd,
    projected.expected_loss_12m,
    projected.expected_loss_lifetime,
    coalesce(reverting.cecl_loss, projected.expected_loss_lifetime) as cecl_loss,
    projected.basis,
    projected.null_reason
from {{ ref('projection_loans') }} as projected
inner join {{ ref('provision_weights') }} as weights on projected.scenario = weights.scenario
left join {{ ref('project_cecl') }} as reverting
    on
        projected.lender_id = reverting.lender_id
        and projected.loan_id = reverting.loan_id
        and projected.scenario = reverting.scenario
