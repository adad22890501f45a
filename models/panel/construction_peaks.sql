-- One row per construction loan that was seen being drawn: the month in which its balance first peaks.
with first_defaults as (
    select
        lender_id,
        loan_id,
        min(default_month) as month
    from {{ ref('default_events') }}
    group by lender_id, loan_id
),

-- Arrears can swell a balance, and that is no drawdown. Nor can a loan be granted after it defaults.
drawings as (
    select
        observations.lender_id,
        observations.loan_id,
        observations.month,
        observations.balance,
        mortgages.contract_month
    from {{ ref('loan_observations') }} as observations
    inner join {{ ref('mortgages') }} as mortgages
        on observations.lender_id = mortgages.lender_id and observations.loan_id = mortgages.loan_id
    left join first_defaults
        on mortgages.lender_id = first_defaults.lender_id and mortgages.loan_id = first_defaults.loan_id
    where
        mortgages.purpose = 'construction'
        and observations.balance > 0
        and coalesce(observations.overdue_amount, observations.days_past_due, 0) = 0
        and coalesce(observations.month < first_defaults.month, true)
),

peaks as (
    select
        lender_id,
        loan_id,
        max(balance) as peak_balance,
        min(month) as first_month
    from drawings
    group by lender_id, loan_id
)

select
    peaks.lender_id,
    peaks.loan_id,
    peaks.peak_balance,
    min(drawings.month) as peak_month
from peaks
inner join drawings
    on
        peaks.lender_id = drawings.lender_id
        and peaks.loan_id = drawings.loan_id
        and peaks.peak_balance = drawings.balance
group by peaks.lender_id, peaks.loan_id, peaks.peak_balance, peaks.first_month, drawings.contract_month
-- A loan first reported late and already falling has peaked unseen, so it keeps its contract's date and amount.
having min(drawings.month) > peaks.first_month or peaks.first_month <= drawings.contract_month
