-- One row per construction loan that was seen being drawn: the month in which its balance first peaks.
with observations as (
    select * from {{ ref('loan_observations') }}
),

construction_loans as (
    select
        histories.lender_id,
        histories.loan_id,
        histories.peak_balance,
        histories.first_drawn_month,
        mortgages.contract_month
    from {{ ref('loan_histories') }} as histories
    inner join {{ ref('mortgages') }} as mortgages
        on histories.lender_id = mortgages.lender_id and histories.loan_id = mortgages.loan_id
    where mortgages.purpose = 'construction' and histories.peak_balance > 0
)

select
    loans.lender_id,
    loans.loan_id,
    loans.peak_balance,
    min(observations.month) as peak_month
from construction_loans as loans
inner join observations
    on
        loans.lender_id = observations.lender_id
        and loans.loan_id = observations.loan_id
        and loans.peak_balance = observations.balance
group by loans.lender_id, loans.loan_id, loans.peak_balance, loans.first_drawn_month, loans.contract_month
-- A loan first reported late and already falling has peaked unseen, so it keeps its contract's date and amount.
having min(observations.month) > loans.first_drawn_month or loans.first_drawn_month <= loans.contract_month
