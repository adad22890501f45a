-- One row per scenario, lender and year of the stress test in the EBA's constrained form.
select
    run as scenario,
    lender_id,
    year,
    {{ path_columns() }}
from {{ ref('stress_capital') }}
where balance_sheet = 'eba' and year > 0
order by scenario, lender_id, year
