-- One row. A new buyer's instalment rests on assumptions alone, so it is computed even when the study has no input.
select
    'valuation_affordability' as analysis,
    case when count(*) = 0 then 'not_run' else 'ran' end as status,
    case when count(*) = 0 then 'Needs rows in new_buyers, and new_buyer_rate_shocks_bp.' end as reason
from {{ ref('affordability') }}
