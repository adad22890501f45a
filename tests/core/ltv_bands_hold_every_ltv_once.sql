-- A gap or an overlap shows at a bound, or just beside one.
with bands as (
    select * from {{ ref('ltv_bands') }}
),

bounds as (
    select unnest([lower_pct, upper_pct]) / 100 as ltv from bands
),

probes as (
    select unnest([ltv - 0.000001, ltv, ltv + 0.000001]) as ltv from bounds
    union
    select unnest([0.000001, 100]) as ltv
)

select
    probes.ltv,
    count(bands.ltv_band) as n_bands
from probes
left join bands on {{ in_band('probes.ltv', 'bands') }}
where probes.ltv > 0
group by probes.ltv
having count(bands.ltv_band) != 1
