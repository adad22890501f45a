-- Does the LTV at which losses jump survive the robustness checks?
select
    variant,
    threshold,
    conf_low,
    conf_high,
    p_value,
    status,
    reason
from lgd.thresholds
where form = 'intercept' and split_order = 1
order by variant
