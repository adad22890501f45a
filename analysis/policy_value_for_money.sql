-- Which policy takes the most households out of risk for its cost?
select
    scenario,
    policy,
    payer,
    test,
    cost_share_of_gdp,
    households_saved,
    households_saved / cost_share_of_gdp as points_saved_per_point_of_gdp
from households.policies
where cost_share_of_gdp > 0
order by scenario asc, points_saved_per_point_of_gdp desc nulls last, policy asc
