-- One row per defaulted mortgage, measure and variant.
{{ config(alias='losses') }}
select
    lender_id,
    loan_id,
    'confiscation' as measure,
    variant,
    lgd,
    lgd * exposure as loss,
    null_reason,
    lgd as loss_over_exposure,
    definition,
    default_month,
    exposure,
    sale_value,
    price_geo,
    discount_rate,
    discount_series,
    discount_geo
from {{ ref('lgd_confiscations') }}
union all
select
    lender_id,
    loan_id,
    'realised' as measure,
    'baseline' as variant,
    lgd,
    loss,
    null_reason,
    loss_over_exposure,
    definition,
    default_month,
    exposure,
    null as sale_value,
    null as price_geo,
    null as discount_rate,
    null as discount_series,
    null as discount_geo
from {{ ref('lgd_workouts') }}
