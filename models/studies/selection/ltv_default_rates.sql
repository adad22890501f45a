-- One row per tenth of LTV and income verification, with totals over each.
with loans as (
    select
        income_verification,
        is_defaulted,
        {{ ltv_step('original_ltv', 0.1) }} as tenth
    from {{ ref('default_probit_sample') }}
    where is_defaulted is not null
)

select
    case
        when grouping(loans.tenth) = 1 then 'all'
        when loans.tenth is null then 'unknown'
        else format('{}_to_{}', 10 * (loans.tenth - 1), 10 * loans.tenth)
    end as ltv_tenth,
    coalesce(income_verification, 'all') as income_verification,
    loans.tenth / 10 as ltv_upper,
    count(*) as n_loans,
    count(*) filter (where loans.is_defaulted) as n_defaults,
    count(*) filter (where loans.is_defaulted) / count(*) as default_rate
from loans
group by cube(loans.tenth, loans.income_verification)
having count(*) > 0
