-- One row: whether the household study's shocks could be carried to the loans.
select
    'stress.households' as analysis,
    if(count(register_default_probability) > 0, 'ran', 'not_run') as status,
    case when status = 'not_run' then 'Needs a household survey, and live loans in its country.' end as reason
from {{ ref('stress_households') }}
