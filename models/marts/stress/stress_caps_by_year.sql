-- One row per cap, response, year of origination and buyer type, along the economy that followed.
select
    cap,
    response,
    year as vintage_year,
    segment,
    {{ cap_columns() }}
from {{ ref('cap_effects') }}
where year > 0
order by cap, response, vintage_year, segment
