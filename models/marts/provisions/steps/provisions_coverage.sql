-- One row per analysis of provisions: how much of it could be computed, and what the rest needs.
select
    'provisions' as analysis,
    case when count(allowance) = 0 then 'not_run' when count(allowance) < count(*) then 'partial' else 'ran' end
        as status,
    case
        when count(*) = 0 then {{ need_of('provisions') }}
        when count(allowance) < count(*)
            then format(
                '{:,} of {:,} live loans have no allowance. provisions.loans says why.',
                count(*) - count(allowance), count(*)
            )
    end as reason
from {{ ref('provision_loans') }}
where standard = 'ifrs9'

union all

select
    'provision_movements' as analysis,
    if(count(*) = 0, 'not_run', 'ran') as status,
    case when count(*) = 0 then 'Needs an earlier period in history/. `lienhouse archive` writes one.' end as reason
from {{ ref('provision_movements') }}
