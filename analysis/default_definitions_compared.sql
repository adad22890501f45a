-- How much does the choice of default definition change the count, the exposure and the timing?
select
    definition,
    count(*) as n_defaults,
    sum(exposure) as exposure,
    median(loan_age_months) as median_age_months,
    median(current_ltv) as median_ltv_at_default,
    count(*) filter (is_at_first_report) as n_already_in_default_when_first_seen
from core.defaults
group by definition
order by n_defaults desc, definition asc
