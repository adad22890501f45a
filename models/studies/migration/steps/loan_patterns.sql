-- One row per lender and pattern of moves and months. Loans that share one are interchangeable in the bootstrap.
select
    * exclude (loan_id, n_reports_in_default, n_reports),
    n_reports_in_default between 1 and n_reports - 1 as has_fallen_into_default,
    count(*) as n_loans
from {{ ref('loan_moves') }}
group by all
