-- Whose share of loans impaired or in default rose most over its last year?
with shares as (
    select
        lender_id,
        month,
        sum(if(state != 'performing', n_loans, 0)) / sum(n_loans) as share_in_arrears
    from core.monthly_book
    where state != 'unknown'
    group by lender_id, month
)

select
    latest.lender_id,
    latest.month,
    latest.share_in_arrears,
    latest.share_in_arrears - year_before.share_in_arrears as rise
from shares as latest
inner join dimensions.lenders as lenders on latest.lender_id = lenders.lender_id and latest.month = lenders.last_month
left join shares as year_before
    on latest.lender_id = year_before.lender_id and year_before.month = latest.month - interval 1 year
order by rise desc nulls last, latest.lender_id asc
