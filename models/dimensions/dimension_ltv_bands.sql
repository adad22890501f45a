-- One row per band of original LTV, whether or not it holds a loan.
{{ config(alias='ltv_bands') }}
select
    bands.ltv_band,
    bands.band_order,
    replace(bands.ltv_band, '_', ' ') as band_label,
    bands.lower_pct,
    bands.upper_pct,
    {{ book_size() }}
from {{ ref('ltv_bands') }} as bands
left join {{ ref('loans') }} as loans on bands.ltv_band = loans.ltv_band
group by bands.ltv_band, bands.band_order, bands.lower_pct, bands.upper_pct
