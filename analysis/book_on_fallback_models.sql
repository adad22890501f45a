-- How much of the book is scored by a simpler model than the one asked for, or not valued at all?
select
    model_status,
    fitted_specification,
    null_reason,
    count(*) as n_loans,
    sum(exposure) as exposure,
    sum(exposure) / sum(sum(exposure)) over () as share_of_book
from migration.loan_scores
group by model_status, fitted_specification, null_reason
order by exposure desc nulls last
