-- One row per mortgage that was ever reported: how its history starts and ends.
{{ config(meta={'close': 'append'}) }}
with observations as (
    {{ new_months(ref('loan_observations')) }}
),

-- Each row as a history of one month, so that histories of any length merge in the same way.
histories as (
    select
        lender_id,
        loan_id,
        1 as n_months_reported,
        month as first_month,
        month as last_month,
        previous_month as second_last_month,
        case when exit_reason is not null then month end as exit_month,
        exit_reason,
        case when state is not null then month end as last_state_month,
        state as last_state,
        case when balance is not null then month end as last_balance_month,
        balance as last_balance,
        case when overdue_amount is not null then true when days_past_due > 0 then false end as has_overdue_amounts
    from observations
    {{ with_rows_kept() }}
)

select
    lender_id,
    loan_id,
    cast(sum(n_months_reported) as integer) as n_months_reported,
    min(first_month) as first_month,
    max(last_month) as last_month,
    max(second_last_month) as second_last_month,
    min(exit_month) as exit_month,
    min_by(exit_reason, exit_month) as exit_reason,
    max(last_state_month) as last_state_month,
    max_by(last_state, last_state_month) as last_state,
    max(last_balance_month) as last_balance_month,
    max_by(last_balance, last_balance_month) as last_balance,
    bool_and(has_overdue_amounts) as has_overdue_amounts
from histories
group by lender_id, loan_id
