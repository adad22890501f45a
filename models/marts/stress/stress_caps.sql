-- One row per cap, response, scenario and buyer type: the lending given up, and the defaults and losses avoided.
select
    cap,
    response,
    scenario,
    segment,
    {{ cap_columns() }}
from {{ ref('cap_effects') }}
where year is null
order by cap, response, scenario, segment
