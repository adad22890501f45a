-- One row per lender, period, and pair of opening and closing stage under IFRS 9. New loans and exits complete it.
select
    lender_id,
    reporting_month,
    coalesce('stage_' || opening_stage, outcome) as from_stage,
    coalesce('stage_' || closing_stage, outcome) as to_stage,
    count(*) as n_loans,
    sum({{ in_cents('opening_exposure') }}) / 100 as opening_exposure,
    sum({{ in_cents('closing_exposure') }}) / 100 as closing_exposure,
    {{ exact_sum('opening') }} as opening_allowance,
    {{ exact_sum('closing') }} as closing_allowance
from {{ ref('provision_loan_movements') }}
where standard = 'ifrs9'
group by all

union all by name

{{ archived_rows('stage_transfers') }}
