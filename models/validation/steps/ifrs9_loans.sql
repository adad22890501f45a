-- One row per live loan: whether it is in default, and the terms that its expected credit loss needs.
{{ config(materialized='view') }}
with loans as (
    select * exclude (default_reason) from {{ ref('loans') }}
),

open_episodes as (
    select * from {{ ref('eba_episodes') }}
    where cure_month is null
)

select
    scores.* exclude (null_reason),
    warnings.days_past_due,
    warnings.is_forborne,
    case
        when open_episodes.last_trigger_month < coalesce(scores.state_month, scores.month) then 'probation'
        when open_episodes.reason is not null then open_episodes.reason
        when scores.state = 'default' then 'default_state'
        -- Without arrears there is no way to see a reported default cure.
        when scores.state is null and loans.default_date <= last_day(scores.month) then 'reported_default'
    end as default_reason,
    -- A loan past its term is given a year, with its balance held.
    if(loans.term_months <= scores.vintage_months, 12, loans.term_months - scores.vintage_months) as remaining_months,
    loans.term_months > scores.vintage_months and (loans.is_interest_only or loans.is_balloon) is not true
        as is_amortising,
    ln(1 + loans.interest_rate / 12) as log_growth,
    exp(log_growth * remaining_months) as final_growth,
    case
        when scores.exposure is null then 'no_balance'
        when scores.exposure <= 0 then null
        when default_reason is null and scores.null_reason in ('no_state', 'no_model') then scores.null_reason
        when loans.collateral_value is null then 'no_property_value'
        when scores.indexed_value is null then 'no_price_index'
        when scores.cost_share is null then 'no_cost'
        when default_reason is not null then null
        when loans.term_months is null then 'no_term'
        when loans.interest_rate is null then 'no_interest_rate'
    end as null_reason
from {{ ref('loan_scores') }} as scores
inner join loans on scores.lender_id = loans.lender_id and scores.loan_id = loans.loan_id
left join {{ ref('live_warnings') }} as warnings
    on scores.lender_id = warnings.lender_id and scores.loan_id = warnings.loan_id
left join open_episodes on scores.lender_id = open_episodes.lender_id and scores.loan_id = open_episodes.loan_id
