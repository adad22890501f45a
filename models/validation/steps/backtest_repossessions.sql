-- The finished workouts with the migration study's LGD, on the property's value at default.
-- It stands apart from the sample that is fitted, so that a change of costs refits nothing.
{{ config(materialized='view') }}
select
    workouts.lender_id,
    workouts.loan_id,
    workouts.segment,
    workouts.period,
    workouts.ltv_band,
    workouts.loss_over_exposure,
    case
        when workouts.current_ltv > 0 and costs.cost_share is not null
            then {{ repossession_lgd(1, 'workouts.current_ltv', 'costs.cost_share') }}
    end as lgd_repossession
from {{ ref('backtest_realised_sample') }} as workouts
left join {{ ref('repossession_costs') }} as costs
    on
        workouts.country = costs.country
        and workouts.place = costs.place
        and workouts.buyer_type is not distinct from costs.buyer_type
