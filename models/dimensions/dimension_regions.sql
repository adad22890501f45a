-- One row per place with a mortgage.
{{ config(alias='regions') }}
select
    country,
    place,
    max(region) as region,
    max(nominal_price_geo) as price_geo,
    {{ book_size() }}
from {{ ref('loans') }}
group by country, place
