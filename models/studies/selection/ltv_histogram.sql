-- One row per income verification and LTV bin that holds a loan.
{% set width = var('selection_histogram_width') %}
with binned as (
    select
        income_verification,
        {{ ltv_step('original_ltv', width) }} as bin
    from {{ ref('default_probit_sample') }}
    where original_ltv is not null
),

counted as (
    select
        coalesce(binned.income_verification, 'all') as income_verification,
        binned.bin,
        count(*) as n_loans
    from binned
    group by binned.bin, rollup(binned.income_verification)
)

select
    income_verification,
    cast(round((bin - 1) * {{ width }}, 6) as double) as ltv_lower,
    cast(round(bin * {{ width }}, 6) as double) as ltv_upper,
    n_loans,
    n_loans / sum(n_loans) over (partition by income_verification) as share
from counted
