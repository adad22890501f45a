-- One row per cap and row of originations that is over one of its limits: the loan that would be granted instead.
{% set rate = 'coalesce(interest_rate, 0.04)' %}
with rules as (
    {{ cap_rules() }}
),

judged as not materialized (
    select
        loans.*,
        rules.* exclude (segment),  -- noqa: RF02
        {% for name in lending_measures() %}
            (loans.{{ name }} > rules.max_{{ name }}) is true {{ 'or' if not loop.last }}
        {% endfor %} as is_over
    from {{ ref('originations') }} as loans
    inner join rules on loans.segment = rules.segment
),

-- Every loan over a limit has the same chance of being one of its lender's exceptions.
allowances as (
    select
        cap,
        buyer_type,
        basis,
        year,
        lender_id,
        1 - least(coalesce(max(exceptions_pct), 0) / 100 * sum(amount) / sum(amount) filter (is_over), 1) as bound_share
    from judged
    group by cap, buyer_type, basis, year, lender_id
),

-- On a shorter term the borrower keeps the instalment, and so borrows less.
shortened as (
    select
        *,
        case when term_months > max_term_months then max_term_months else term_months end as capped_term_months,
        case
            when term_months > max_term_months and amortises
                then ({{ annuity(1, rate, 'term_months') }}) / ({{ annuity(1, rate, 'max_term_months') }})
            else 1
        end as affordable_share
    from judged
    where is_over
)

select
    loans.cap,
    loans.basis,
    loans.year,
    loans.segment,
    loans.lender_id,
    loans.loan_id,
    loans.amount,
    loans.draw,
    allowances.bound_share,
    loans.capped_term_months,
    -- least() passes over a limit or a measure that is not given.
    greatest(least(
        loans.affordable_share * least(loans.max_debt_service_pct / nullif(loans.debt_service_pct, 0), 1),
        (loans.max_ltv_pct - loans.lien_ltv_pct) / nullif(loans.ltv_pct - loans.lien_ltv_pct, 0),
        loans.max_loan_to_income / nullif(loans.loan_to_income, 0)
    ), 0) as amount_kept,
    amount_kept / loans.affordable_share as payment_kept
from shortened as loans
inner join allowances
    on
        loans.cap = allowances.cap
        and loans.buyer_type is not distinct from allowances.buyer_type
        and loans.basis = allowances.basis
        and loans.year = allowances.year
        and loans.lender_id = allowances.lender_id
where allowances.bound_share > 1e-12
