-- One row per year-end and sampled loan on the book then, with its terms and what became of it.
{{ config(materialized='view') }}
with sales as (
    select * from {{ ref('workouts') }}
    where outcome = 'liquidated'
)

select
    books.* replace (if(books.state = 'performing', 'current', books.state) as state),  -- noqa: RF02
    {{ has_arrears_status('histories') }} as has_arrears_status,
    histories.has_arrears_history and {{ var('projection_default_definition') != 'reported' }} as can_cure,
    case when loans.exit_reason = 'repaid' then loans.exit_month end as repaid_month,
    loans.last_month as followed_until,
    sales.end_month as sale_month,
    sales.realised_loss as loss,
    own.attributes,
    loans.* exclude (lender_id, loan_id, current_rate_pct)  -- noqa: RF02
from {{ ref('year_end_books') }} as books
inner join {{ ref('loans') }} as loans on books.lender_id = loans.lender_id and books.loan_id = loans.loan_id
inner join {{ ref('loan_histories') }} as histories
    on books.lender_id = histories.lender_id and books.loan_id = histories.loan_id
left join sales on books.lender_id = sales.lender_id and books.loan_id = sales.loan_id
{{ join_attributes(ref('year_end_books'), 'books') }}
