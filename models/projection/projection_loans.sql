-- One row per live loan and scenario: its chance of default and its loss.
select
    lender_id,
    loan_id,
    scenario,
    state,
    exposure,
    default_probability_12m,
    default_probability_36m,
    default_probability_lifetime,
    lgd,
    expected_loss_12m,
    expected_loss_lifetime,
    undiscounted_loss_lifetime,
    repayment_probability_12m,
    repayment_probability_36m,
    basis,
    null_reason
from {{ ref('run_projection') }}
where output = 'loans'
