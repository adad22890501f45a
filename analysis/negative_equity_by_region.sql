-- Where is the live book under water, and how much more would be after a 20% fall in prices?
select
    country,
    place,
    count(*) as n_loans,
    sum(last_balance) as balance,
    sum(if(last_balance > indexed_value, last_balance, 0)) / sum(last_balance) as share_under_water,
    sum(if(last_balance > 0.8 * indexed_value, last_balance, 0)) / sum(last_balance) as share_after_fall
from core.loans
where is_live and last_balance > 0 and indexed_value is not null
group by country, place
order by share_under_water desc, place asc
