-- Does the LTV at which losses change regime survive the robustness checks?
select
    variant,
    threshold,
    conf_low,
    conf_high,
    p_value,
    status,
    reason
from lgd.thresholds
where form = 'all' and split_order = 1
order by variant
