-- One row per mortgage that was ever reported: how its history starts, peaks and ends.
with observations as (
    select
        *,
        -- Arrears can swell a balance, and that is no drawdown.
        case when coalesce(overdue_amount, days_past_due, 0) = 0 then balance end as drawn_balance
    from {{ ref('loan_observations') }}
)

select
    lender_id,
    loan_id,
    cast(count(*) as integer) as n_months_reported,
    min(month) as first_month,
    max(month) as last_month,
    max(previous_month) as second_last_month,
    min(case when exit_reason is not null then month end) as exit_month,
    min_by(exit_reason, case when exit_reason is not null then month end) as exit_reason,
    max(case when state is not null then month end) as last_state_month,
    max_by(state, case when state is not null then month end) as last_state,
    max_by(balance, case when balance is not null then month end) as last_balance,
    min(case when drawn_balance > 0 then month end) as first_drawn_month,
    max(drawn_balance) as peak_balance,
    count(overdue_amount) > 0 and count(case when days_past_due > 0 and overdue_amount is null then 1 end) = 0
        as has_overdue_amounts
from observations
group by lender_id, loan_id
