-- Which lenders come out of the severe scenario with the least capital, or with the largest losses?
select
    paths.lender_id,
    max(lenders.cet1_ratio) as opening_cet1_ratio,
    min(paths.cet1_ratio) as lowest_cet1_ratio,
    max(paths.npl_ratio) as peak_npl_ratio,
    arg_max(paths.loss_rate, paths.year) as loss_rate,
    max(paths.capital_note) as capital_note
from stress.paths as paths
inner join capital.lenders as lenders on paths.lender_id = lenders.lender_id
where paths.scenario = 'severe' and paths.balance_sheet = 'static'
group by paths.lender_id
order by lowest_cet1_ratio asc, loss_rate desc
