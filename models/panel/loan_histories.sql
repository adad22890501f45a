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
        case when overdue_amount is not null then true when days_past_due > 0 then false end as has_overdue_amounts,
        days_past_due is not null or overdue_amount is not null as has_arrears_history,
        case when days_past_due is not null then month end as last_status_month,
        days_past_due as last_days_past_due,
        is_arrears_in_months,
        case when overdue_amount is not null then month end as last_overdue_month,
        overdue_amount as last_overdue_amount,
        case when current_rate_pct is not null then month end as last_rate_month,
        current_rate_pct as last_rate_pct,
        is_on_watch_list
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
    bool_and(has_overdue_amounts) as has_overdue_amounts,
    bool_or(has_arrears_history) as has_arrears_history,
    max(last_status_month) as last_status_month,
    max_by(last_days_past_due, last_status_month) as last_days_past_due,
    max_by(is_arrears_in_months, last_status_month) as is_arrears_in_months,
    max(last_overdue_month) as last_overdue_month,
    max_by(last_overdue_amount, last_overdue_month) as last_overdue_amount,
    max(last_rate_month) as last_rate_month,
    max_by(last_rate_pct, last_rate_month) as last_rate_pct,
    {{ value_at_first('is_on_watch_list', '-12 * year(last_month) - month(last_month)') }} as is_on_watch_list
from histories
group by lender_id, loan_id
