-- One row per lender, month and move from the previous report. Arrears are in steps of 30 days.
{{ config(meta={'close': 'replay'}) }}
with pairs as (
    {{ new_months(ref('loan_observations')) }}
),

matured as (
    select
        exits.lender_id,
        exits.loan_id,
        exits.month
    from ({{ new_months(ref('loan_observations')) }}) as exits
    inner join {{ ref('mortgages') }} as mortgages
        on exits.lender_id = mortgages.lender_id and exits.loan_id = mortgages.loan_id
    where
        exits.exit_reason = 'repaid'
        and {{ months_between('mortgages.contract_month', 'exits.month') }} >= mortgages.term_months
),

placed as (
    select
        pairs.lender_id,
        pairs.month,
        {{ months_between('pairs.previous_month', 'pairs.month') }} as gap_months,
        pairs.previous_state as from_state,
        pairs.state as to_state,
        {{ arrears_step('pairs.previous_state', 'pairs.previous_days_past_due') }} as from_days,
        {{ arrears_step('pairs.state', 'pairs.days_past_due') }} as to_days,
        -- Where the previous report has no state, the chains pair this one with the last that has.
        pairs.previous_known_state as known_state,
        {{ arrears_step('pairs.previous_known_state', 'pairs.previous_known_days_past_due') }} as known_days,
        {{ months_between('pairs.previous_known_month', 'pairs.month') }} as known_gap_months,
        pairs.exit_reason,
        matured.loan_id is not null as has_matured,
        pairs.previous_balance
    from pairs
    left join matured
        on pairs.lender_id = matured.lender_id and pairs.loan_id = matured.loan_id and pairs.month = matured.month
    where pairs.previous_month is not null
)

{% set cell = 'lender_id, month, gap_months, from_state, to_state, from_days, to_days, exit_reason, has_matured' %}
{% set cell = cell ~ ', known_state, known_days, known_gap_months' %}
select
    {{ cell }},
    count(*) as n_pairs,
    {{ exact_sum('previous_balance') }} as balance
from placed
group by {{ cell }}
