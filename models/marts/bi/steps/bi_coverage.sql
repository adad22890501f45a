-- One row: whether the BI tables have anything to show.
select
    'bi' as analysis,
    if(count(*) > 0, 'ran', 'not_run') as status,
    case when count(*) = 0 then {{ need_of('bi') }} end as reason
from {{ ref('bi_lending') }}
