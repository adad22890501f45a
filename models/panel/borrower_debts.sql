-- One row per mortgage whose first borrower can be seen in the register at origination: all that they owe there.
{% set lag_months = var('lgd_register_lag_months') %}
with snapshots as (
    select * from {{ ref('input_snapshots') }}
    where balance > 0 and exit_reason is null
),

loans as (
    select * from {{ ref('loans') }}
),

credit as (
    select * from {{ ref('input_loans') }}
),

borrowers as (
    select * from {{ ref('input_borrowers') }}
),

first_borrowers as (
    select
        lender_id,
        loan_id,
        min_by(borrower_id, borrower_order) as borrower_id
    from borrowers
    where borrower_order <= 1
    group by lender_id, loan_id
),

debtors as (
    select
        lender_id,
        loan_id,
        borrower_id
    from credit
    union
    select
        lender_id,
        loan_id,
        borrower_id
    from borrowers
),

-- A lender that reports quarterly may have no file for the month of origination itself.
covered_months as (
    select distinct
        reports.lender_id,
        months.origination_month
    from (select distinct loans.origination_month from loans) as months
    inner join {{ ref('monthly_profile') }} as reports
        on
            months.origination_month <= reports.month
            and {{ add_months('months.origination_month', lag_months) }} >= reports.month
),

mortgages as (
    select
        loans.lender_id,
        loans.loan_id,
        loans.original_amount,
        loans.origination_month,
        coalesce(first_borrowers.borrower_id, loans.borrower_id) as borrower_id
    from loans
    left join first_borrowers on loans.lender_id = first_borrowers.lender_id and loans.loan_id = first_borrowers.loan_id
    inner join covered_months
        on loans.lender_id = covered_months.lender_id and loans.origination_month = covered_months.origination_month
    where coalesce(first_borrowers.borrower_id, loans.borrower_id) is not null
),

owed as (
    select
        mortgages.lender_id,
        mortgages.loan_id,
        mortgages.origination_month,
        credit.lender_id as creditor_id,
        credit.loan_id as debt_id,
        credit.product
    from mortgages
    inner join debtors on mortgages.borrower_id = debtors.borrower_id
    inner join credit on debtors.lender_id = credit.lender_id and debtors.loan_id = credit.loan_id
    where coalesce(credit.origination_date <= last_day(mortgages.origination_month), true)
),

-- Creditors report on calendars of their own, so each debt takes its own first row.
reported_debts as (
    select
        owed.lender_id,
        owed.loan_id,
        owed.creditor_id,
        owed.product,
        min_by(snapshots.balance, snapshots.month) as balance,
        owed.creditor_id = owed.lender_id and owed.debt_id = owed.loan_id as is_itself,
        false as is_stand_in
    from snapshots
    inner join owed on snapshots.lender_id = owed.creditor_id and snapshots.loan_id = owed.debt_id
    where {{ months_between('owed.origination_month', 'snapshots.month') }} between 0 and {{ lag_months }}
    group by owed.lender_id, owed.loan_id, owed.creditor_id, owed.debt_id, owed.product
),

-- The new mortgage counts at its original amount if its own first row comes later.
debts as (
    select * from reported_debts
    union all
    select
        lender_id,
        loan_id,
        lender_id as creditor_id,
        'mortgage' as product,
        original_amount as balance,
        false as is_itself,
        true as is_stand_in
    from mortgages
),

totals as (
    select
        lender_id,
        loan_id,
        cast(count(distinct creditor_id) as integer) as n_lenders,
        cast(count(distinct product) as integer) as n_products,
        coalesce(max(case when is_itself then balance end), max(case when is_stand_in then balance end)) as own_debt,
        {{ exact_sum("case when product = 'mortgage' and not (is_itself or is_stand_in) then balance else 0 end") }}
            as other_housing_debt,
        {{ exact_sum("case when product != 'mortgage' then balance else 0 end") }} as other_debt
    from debts
    group by lender_id, loan_id
)

select
    lender_id,
    loan_id,
    n_lenders,
    n_products,
    (own_debt + other_housing_debt) / (own_debt + other_housing_debt + other_debt) as housing_debt_share
from totals
