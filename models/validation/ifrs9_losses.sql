-- One row per live loan: the model's stage and expected credit loss, in the columns of release 0.1.0.
select
    staging.lender_id,
    staging.loan_id,
    staging.month,
    staging.stage,
    staging.stage_reason,
    staging.exposure,
    {{ allowance_of("'ifrs9'", 'staging.stage', 'staging.') }} as ecl,
    round(staging.expected_loss_12m, 2) as ecl_12m,
    round(staging.expected_loss_lifetime, 2) as ecl_lifetime,
    staging.default_probability_12m as pd_12m,
    staging.default_probability_lifetime as pd_lifetime,
    staging.origination_default_probability as pd_lifetime_at_origination,
    drivers.remaining_months,
    case when staging.basis = 'fitted' then 'ok' when staging.basis is not null then 'warning' end as model_status,
    staging.null_reason
from {{ ref('provision_staging') }} as staging
left join {{ ref('projection_drivers') }} as drivers
    on staging.lender_id = drivers.lender_id and staging.loan_id = drivers.loan_id
