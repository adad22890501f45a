-- One row per household scenario and performing loan in the survey's country: its debt service after the shock.
-- A larger share of income spent on essentials counts as that much more debt service. A view, since it is large.
{{ config(materialized='view') }}
with budgets as (
    select
        scenario,
        sum(weight * mortgage_debt * (coalesce(food, 0) + coalesce(utilities, 0) + coalesce(rent, 0)) / income)
        / sum(weight * mortgage_debt) as essentials_share,
        essentials_share - max(essentials_share) filter (scenario = 'initial') over () as rise_in_essentials
    from {{ ref('stressed_households') }}
    where mortgage_debt > 0 and income > 0
    group by scenario
),

loans as (
    select
        book.lender_id,
        book.loan_id,
        book.balance as exposure,
        drivers.current_debt_service_pct,
        drivers.rate_pct / 100 as rate,
        drivers.remaining_months,
        book.is_interest_only is not true and book.is_balloon is not true as amortises,
        coalesce(book.debt_service_to_income_pct, book.instalment / nullif(book.annual_income, 0)) is not null
            as has_debt_service,
        -- A rate that is fixed for another year at most takes the shock too.
        case
            when book.fixed_period_months > 0 and book.fixed_period_months < coalesce(book.term_months, 1200)
                then book.fixed_period_months <= drivers.loan_age_months + 12
            else coalesce(book.rate_type in ('tracker', 'variable'), false)
        end as floats
    from {{ ref('projection_book') }} as book
    inner join {{ ref('projection_drivers') }} as drivers
        on book.lender_id = drivers.lender_id and book.loan_id = drivers.loan_id
    inner join {{ ref('survey_summary') }} as survey on book.country = coalesce(survey.country, book.country)
    where book.state != 'default' and book.balance > 0
),

shocked as (
    select
        scenarios.scenario,
        scenarios.income_shock,
        loans.*,
        100 * coalesce(budgets.rise_in_essentials, 0) as essentials_rise_pct,
        greatest(loans.rate + if(loans.floats, scenarios.rate_shock, 0), 0) as new_rate
    from loans
    cross join {{ ref('stress_scenarios') }} as scenarios
    left join budgets on scenarios.scenario = budgets.scenario
)

select
    scenario,
    lender_id,
    loan_id,
    exposure,
    has_debt_service,
    floats,
    essentials_rise_pct,
    current_debt_service_pct / (1 + income_shock) * if(
        amortises,
        ({{ annuity(1, 'new_rate', 'remaining_months') }}) / ({{ annuity(1, 'rate', 'remaining_months') }}),
        new_rate / rate
    ) as debt_service_pct,
    greatest(debt_service_pct + essentials_rise_pct, 0) / greatest(current_debt_service_pct, 0.01) as burden_multiple
from shocked
