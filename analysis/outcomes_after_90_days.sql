-- What became of the loans that reached 90 days past due?
select
    case
        when loans.is_live then 'on the book, ' || loans.last_state
        else coalesce(loans.exit_reason, loans.book_status)
    end as outcome,
    count(*) as n_loans,
    count(*) / sum(count(*)) over () as share
from core.defaults as defaults
inner join core.loans as loans on defaults.lender_id = loans.lender_id and defaults.loan_id = loans.loan_id
where defaults.definition = 'dpd_90'
group by outcome
order by n_loans desc, outcome asc
