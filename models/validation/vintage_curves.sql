select
    cast(segment as integer) as vintage_year,
    * exclude (family, segment, default_if_censored)
from {{ ref('incidence_steps') }}
where family = 'vintage'
