-- One row per analysis of the stress test: how much of it could be computed, and what the rest needs.
with caps as (
    select * from {{ ref('stress_caps') }}
    where segment = 'all' and scenario = 'history' and response = 'no_loan'
)

select
    'stress.paths' as analysis,
    case when count(irb_assets) = 0 then 'not_run' when count(null_reason) > 0 then 'partial' else 'ran' end as status,
    case status
        when 'not_run' then {{ need_of('stress.paths') }}
        when 'partial'
            then format('{:,} of {:,} live loans are left out. capital.loans says why.', count(null_reason), count(*))
    end as reason
from {{ ref('capital_loans') }}

union all

select
    'stress.lending_caps' as analysis,
    case when count(volume_lost) = 0 then 'not_run' when count(null_reason) > 0 then 'partial' else 'ran' end as status,
    case
        when count(*) = 0 then 'Needs loans, and a row in the seed lending_caps.'
        else string_agg(cap || ': ' || null_reason, ' ' order by cap)
    end as reason
from caps
