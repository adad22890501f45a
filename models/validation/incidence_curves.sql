select * exclude (family)
from {{ ref('incidence_steps') }}
where family = 'book'
