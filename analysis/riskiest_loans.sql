-- Which live loans, not yet in default, carry the most expected loss under stress?
select
    losses.lender_id,
    losses.loan_id,
    losses.state,
    losses.exposure,
    loans.last_balance / loans.indexed_value as current_ltv,
    losses.default_probability,
    losses.expected_loss
from migration.expected_losses as losses
inner join core.loans as loans on losses.lender_id = loans.lender_id and losses.loan_id = loans.loan_id
where losses.scenario = 'stress' and losses.state != 'default' and losses.expected_loss is not null
order by losses.expected_loss desc, losses.lender_id asc, losses.loan_id asc
limit 25
