-- A model of the bank's that reads one of Lienhouse's.
select
    lender_id,
    count(*) as n_defaults
from {{ ref('lienhouse', 'defaults') }}
where definition = 'dpd_90'
group by lender_id
