-- One row per analysis of the projection: whether it ran, and what it lacked.
{{ after('check_projection') }}
with loans as (
    select
        count(*) as n_live,
        count(null_reason) as n_without,
        min(null_reason) as null_reason,
        count(*) filter (basis = 'fitted') as n_fitted,
        count(*) filter (basis = 'assumed') as n_assumed
    from {{ ref('projection_loans') }}
    where scenario = 'baseline'
)

select
    'projection.loans' as analysis,
    case when n_live = n_without then 'not_run' when n_without > 0 then 'partial' else 'ran' end as status,
    case
        when n_live = 0 then {{ need_of('projection.loans') }}
        when n_without > 0 then n_without || ' live loans have no figures. ' || null_reason
    end as reason
from loans
union all
select
    'projection.fit' as analysis,
    case
        when n_assumed = n_live - n_without then 'not_run' when n_fitted < n_live - n_without then 'partial' else 'ran'
    end as status,
    case
        when status != 'ran'
            then
                n_live - n_without - n_fitted || ' loans'' figures rest on assumptions, in whole or in part. '
                || {{ need_of('projection.fit') }}
    end as reason
from loans
