-- Which policy takes the most households out of risk for its cost? All are judged on one test, dsecti.
select
    scenario,
    value_rank,
    policy,
    payer,
    cost_share_of_gdp,
    vulnerable_households_saved,
    cost_per_household_saved,
    vulnerable_households_saved / cost_share_of_gdp as points_saved_per_point_of_gdp
from households.policies
where cost > 0
order by scenario asc, value_rank asc nulls last, policy asc
