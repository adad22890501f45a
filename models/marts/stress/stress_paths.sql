-- One row per scenario, balance sheet, lender and year of the stress test.
select
    run as scenario,
    balance_sheet,
    lender_id,
    year,
    new_lending,
    repaid,
    cured,
    repaid_in_default,
    liquidated,
    write_offs,
    remeasurement,
    {{ path_columns() }}
from {{ ref('stress_capital') }}
where not is_sample and balance_sheet != 'eba' and year > 0
order by scenario, balance_sheet, lender_id, year
