-- One row per place, ratio and quarter, against the ratio's whole history.
with ratios as (
    select
        geo,
        series as ratio,
        quarter,
        value
    from {{ ref('macro_quarters') }}
    where series in ('price_to_income', 'price_to_rent')
),

histories as (
    select
        geo,
        ratio,
        count(*) as n_quarters,
        n_quarters >= {{ var('valuation_min_quarters') }} as is_long,
        case when is_long then avg(value order by quarter) end as long_run_mean,
        case when min(value) < max(value) then stddev_samp(value order by quarter) end as spread
    from ratios
    group by geo, ratio
)

select
    ratios.*,
    histories.long_run_mean,
    ratios.value / nullif(histories.long_run_mean, 0) - 1 as deviation,
    (ratios.value - histories.long_run_mean) / histories.spread as z_score,
    histories.n_quarters,
    case
        when not histories.is_long then 'A long-run mean needs {{ var("valuation_min_quarters") }} quarters.'
        when histories.spread is null then 'The ratio never changes, so it has no z-score.'
    end as reason
from ratios
inner join histories on ratios.geo = histories.geo and ratios.ratio = histories.ratio
