-- One row per mortgage whose first borrower can be seen in the register at origination, and credit of theirs that had
-- been granted by then. A mortgage with no such credit has one row, with none.
with first_borrowers as (
    select
        lender_id,
        loan_id,
        min_by(borrower_id, borrower_order) as borrower_id
    from {{ ref('input_borrowers') }}
    where borrower_order <= 1
    group by lender_id, loan_id
),

-- A lender that reports quarterly may have no file for the month of origination itself.
covered_months as (
    select distinct
        reports.lender_id,
        months.origination_month
    from (select distinct loans.origination_month from {{ ref('loans') }} as loans) as months
    inner join {{ ref('monthly_profile') }} as reports
        on
            months.origination_month <= reports.month
            and {{ add_months('months.origination_month', var('lgd_register_lag_months')) }} >= reports.month
),

mortgages as (
    select
        loans.lender_id,
        loans.loan_id,
        loans.original_amount,
        loans.origination_month,
        coalesce(first_borrowers.borrower_id, loans.borrower_id) as borrower_id
    from {{ ref('loans') }} as loans
    left join first_borrowers on loans.lender_id = first_borrowers.lender_id and loans.loan_id = first_borrowers.loan_id
    inner join covered_months
        on loans.lender_id = covered_months.lender_id and loans.origination_month = covered_months.origination_month
    where coalesce(first_borrowers.borrower_id, loans.borrower_id) is not null
),

credit as (
    select
        lender_id,
        loan_id,
        product,
        origination_date,
        borrower_id
    from {{ ref('input_loans') }}
    union all
    select
        loans.lender_id,
        loans.loan_id,
        loans.product,
        loans.origination_date,
        borrowers.borrower_id
    from {{ ref('input_borrowers') }} as borrowers
    inner join {{ ref('input_loans') }} as loans
        on borrowers.lender_id = loans.lender_id and borrowers.loan_id = loans.loan_id
    where borrowers.borrower_id is distinct from loans.borrower_id
)

select
    mortgages.lender_id,
    mortgages.loan_id,
    mortgages.original_amount,
    mortgages.origination_month,
    credit.lender_id as creditor_id,
    credit.loan_id as debt_id,
    credit.product
from mortgages
left join credit
    on
        mortgages.borrower_id = credit.borrower_id
        and coalesce(credit.origination_date, mortgages.origination_month) <= last_day(mortgages.origination_month)
