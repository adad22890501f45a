-- One row per lender and reported month: how its open loans moved since their previous reports, for the checks.
{{ config(meta={'close': 'replay'}) }}
with reports as (
    select
        *,
        balance > 0 and previous_balance > 0 as is_compared,
        balance = previous_balance and (days_past_due is not distinct from previous_days_past_due) as is_unchanged,
        previous_days_past_due >= 60 and days_past_due = 0 as has_caught_up,
        case when days_past_due > 0 then days_past_due - previous_days_past_due end as rise
    from ({{ new_months(ref('loan_observations')) }}) as new_rows
    where exit_reason is null
)

select
    lender_id,
    month,
    count(case when is_compared then 1 end) as n_compared,
    count(case when is_compared and is_unchanged then 1 end) as n_unchanged,
    count(case when is_compared and balance > previous_balance then 1 end) as n_risen,
    count(case when is_compared and is_unchanged and days_past_due > 0 then 1 end) as n_late_unchanged,
    count(case when days_past_due > 0 then 1 end) as n_late,
    {{ exact_sum('case when days_past_due > 0 then balance end') }} as late_balance,
    count(case when previous_days_past_due >= 60 and days_past_due is not null then 1 end) as n_were_far_behind,
    count(case when has_caught_up then 1 end) as n_caught_up,
    {{ exact_sum('case when has_caught_up then balance end') }} as caught_up_balance,
    max(days_past_due) as most_days,
    count(
        case when previous_days_past_due > 0 and rise = {{ months_between('previous_month', 'month') }} then 1 end
    ) as n_up_by_months,
    count(case when rise >= 15 then 1 end) as n_up_by_days
from reports
group by lender_id, month
