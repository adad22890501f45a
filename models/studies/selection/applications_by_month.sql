-- One row per month with an application by the cut-off.
select
    {{ start_of('month', 'application_date') }} as month,
    count(*) as n_applications,
    count(*) filter (where is_approved) as n_approved,
    count(loan_id) as n_contracts
from {{ ref('approval_probit_sample') }}
group by all
