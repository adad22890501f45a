-- What does each scenario cost the whole book, and where does it leave NPLs and capital?
select
    scenario,
    year,
    sum(new_defaults) as new_defaults,
    sum(stage_3_exposure) / sum(exposure) as npl_ratio,
    sum(impairment) as impairment,
    sum(cumulative_impairment) / sum(exposure) as loss_rate,
    sum(cet1) / sum(bank_risk_weighted_assets) filter (cet1 is not null) as cet1_ratio
from stress.paths
where balance_sheet = 'static'
group by scenario, year
order by scenario, year
