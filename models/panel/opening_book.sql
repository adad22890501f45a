-- One row per lender, state and kind of loan in the lender's first reported month.
with first_months as (
    select
        lender_id,
        min(first_month) as month
    from {{ ref('loan_histories') }}
    group by lender_id
),

open_loans as (
    select * from {{ ref('loan_observations') }}
    where exit_reason is null
)

select
    open_loans.lender_id,
    open_loans.month,
    open_loans.state,
    mortgages.buyer_type,
    mortgages.rate_type,
    mortgages.region,
    count(*) as n_loans,
    count(open_loans.balance) as n_with_balance,
    {{ exact_sum('open_loans.balance') }} as balance
from open_loans
inner join first_months on open_loans.lender_id = first_months.lender_id and open_loans.month = first_months.month
inner join {{ ref('mortgages') }} as mortgages
    on open_loans.lender_id = mortgages.lender_id and open_loans.loan_id = mortgages.loan_id
group by
    open_loans.lender_id, open_loans.month, open_loans.state,
    mortgages.buyer_type, mortgages.rate_type, mortgages.region
