-- One row per scenario, lender and month: expected balances by state, and the flows between them.
select
    scenario,
    lender_id,
    cast(month as date) as month,
    opening_balance,
    current_balance,
    cured_balance,
    late_30_balance,
    late_60_balance,
    default_balance,
    closing_balance,
    scheduled_principal,
    prepaid,
    fell_behind,
    caught_up,
    new_defaults,
    new_defaults_from_arrears,
    cured,
    repaid_in_default,
    liquidated,
    loss,
    discounted_loss
from {{ ref('run_projection') }}
where output = 'flows'
