-- One row per analysis of capital: how much of it could be computed, and what the rest needs.
with results as (
    select
        'capital.risk_weights' as analysis,
        count(irb_risk_weight) as n_done,
        count(*) as n_wanted,
        {{ need_of('capital.risk_weights') }} as need,
        'live loans have no risk weight. capital.loans says why.' as lack
    from {{ ref('capital_loans') }}
    union all
    select
        'capital.cet1' as analysis,
        count(cet1) as n_done,
        count(*) as n_wanted,
        'Needs live loans, and banks/ with cet1 and a bank_id that is their lender_id.' as need,
        'lenders have no CET1. capital.lenders says why.' as lack
    from {{ ref('capital_lenders') }}
)

select
    analysis,
    case when n_done = 0 then 'not_run' when n_done < n_wanted then 'partial' else 'ran' end as status,
    case status
        when 'not_run' then need
        when 'partial' then format('{:,} of {:,} {}', n_wanted - n_done, n_wanted, lack)
    end as reason
from results
