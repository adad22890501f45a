-- One row per fall in house prices, rise in unemployment and lender.
select
    price_fall_pct,
    unemployment_rise_pct,
    lender_id,
    opening_exposure,
    new_defaults,
    impairment,
    loss_rate,
    peak_npl_ratio,
    lowest_cet1_ratio,
    sampling_error
from {{ ref('stress_outcomes') }}
where kind = 'grid'
order by price_fall_pct, unemployment_rise_pct, lender_id
