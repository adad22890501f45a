-- One row per valuation analysis: for how many places it could be computed, and what the rest need.
with results as (
    select
        'overvaluation' as analysis,
        count(*) filter (where is_equilibrium) as n_done,
        count(*) as n_wanted,
        coalesce(
            string_agg(geo || ': ' || reason || '.', ' ' order by geo) filter (where not is_equilibrium),
            {{ need_of('valuation_overvaluation') }}
        ) as need
    from {{ ref('long_run_models') }}
    union all
    select
        'price_ratios' as analysis,
        count(z_score) as n_done,
        count(*) as n_wanted,
        coalesce(min(reason), {{ need_of('valuation_price_ratios') }}) as need
    from {{ ref('price_ratios') }}
)

select
    'valuation_' || analysis as analysis,
    case when n_done = 0 then 'not_run' when n_done < n_wanted then 'partial' else 'ran' end as status,
    case when status != 'ran' then need end as reason
from results
