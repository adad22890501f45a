-- One row per live loan: what goes into its expected loss, and the model that scores it.
select
    loans.lender_id,
    loans.loan_id,
    loans.last_month as month,
    loans.last_state as state,
    loans.last_state_month as state_month,
    loans.last_balance as exposure,
    loans.indexed_value,
    loans.indexed_value_quarter,
    costs.cost_share,
    case
        when loans.buyer_type = 'buy_to_let' then 'buy_to_let'
        when loans.buyer_type is not null then 'owner_occupied'
        else 'unknown'
    end as occupancy,
    models.vintage_months,
    models.fitted_specification,
    models.fitted_segment,
    models.loan_group,
    models.model_status,
    models.model_reason,
    models.performing_to_impaired,
    models.impaired_to_performing,
    models.impaired_to_default,
    case
        when loans.last_balance is null then 'no_balance'
        when loans.last_balance <= 0 then null
        when loans.last_state is null then 'no_state'
        when models.model_status = 'not_scored' then 'no_model'
        when loans.collateral_value is null then 'no_property_value'
        when loans.indexed_value is null then 'no_price_index'
        when costs.cost_share is null then 'no_cost'
    end as null_reason
from {{ ref('loans') }} as loans
left join {{ ref('scoring_models') }} as models
    on
        {{ same_loan_kind('loans', 'models') }}
        and {{ months_between('loans.contract_month', 'loans.last_month') }} = models.vintage_months
        and loans.last_state is not distinct from models.last_state
left join {{ ref('repossession_costs') }} as costs
    on
        loans.country = costs.country
        and loans.place = costs.place
        and loans.buyer_type is not distinct from costs.buyer_type
where loans.is_live
