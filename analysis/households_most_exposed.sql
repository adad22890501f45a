-- Which income tercile does each scenario push furthest over the limit on debt service?
select
    stressed.scenario,
    stressed.segment,
    start.share as share_before,
    stressed.share as share_after,
    stressed.share - start.share as rise
from households.at_risk as stressed
inner join households.at_risk as start
    on
        stressed.segment = start.segment and stressed.test = start.test and stressed.measure = start.measure
        and start.scenario = 'initial'
where
    stressed.scenario != 'initial' and stressed.test = 'dsti' and stressed.measure = 'households'
    and starts_with(stressed.segment, 'tercile')
order by rise desc nulls last, stressed.scenario asc, stressed.segment asc
