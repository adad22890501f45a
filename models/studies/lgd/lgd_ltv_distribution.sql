-- One row per variant and bin of original LTV that holds a default. A bin includes its upper end.
{{ config(alias='ltv_distribution') }}
{% set width = var('lgd_histogram_width') %}
with binned as (
    select
        *,
        ceil(round(original_ltv / {{ width }}, 9)) as bin
    from {{ ref('lgd_collateral_sample') }}
    where original_ltv is not null
)

select
    variant,
    round(bin * {{ width }}, 6) as ltv_up_to,
    round((bin - 1) * {{ width }}, 6) as ltv_over,
    count(*) as n_defaults,
    count(*) / sum(count(*)) over (partition by variant) as share,
    count(*) filter (original_ltv = 1) as n_at_100,
    avg(lgd order by lgd) as mean_lgd
from binned
group by variant, bin
