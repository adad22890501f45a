-- The migration study's expected loss, and the same loans' loss once they can be repaid.
-- The linter takes a lambda's parameter for a table.
-- noqa: disable=RF01,RF02
with years as (
    select
        scenario,
        12 * horizon_year as end_months,
        product(1 + price_change_pct / 100) over (partition by scenario order by horizon_year) as price_level
    from {{ ref('migration_price_scenarios') }}
),

paths as (
    select
        cells.*,
        years.scenario,
        list({ 'probability': steps.probability, 'price_level': years.price_level } order by steps.end_months) as steps
    from {{ ref('path_cells') }} as cells
    inner join {{ ref('default_paths') }} as steps on cells.cell_id = steps.cell_id
    inner join years on steps.end_months = years.end_months
    group by all
),

losses as (
    select
        paths.scenario,
        paths.segment,
        loans.exposure * list_sum(list_transform(
            paths.steps,
            lambda s: s.probability
            * {{ repossession_lgd('loans.indexed_value * s.price_level', 'loans.exposure', 'loans.cost_share') }}
        )) as loss
    from {{ ref('loan_scores') }} as loans
    inner join paths
        on
            loans.lender_id = paths.lender_id
            and loans.fitted_specification = paths.fitted_specification
            and loans.fitted_segment = paths.fitted_segment
            and loans.loan_group = paths.loan_group
            and loans.vintage_months = paths.vintage_months
            and loans.state = paths.state
    where loans.null_reason is null and loans.exposure > 0
),

totals as (
    select
        scenario,
        coalesce(segment, 'all') as book,
        {{ exact_sum('loss') }} as new_default_loss
    from losses
    group by scenario, rollup(segment)
)

select
    three.scenario,
    three.segment,
    three.exposure,
    three.unvalued_exposure,
    three.defaulted_loss,
    three.expected_loss as three_state_loss,
    three.defaulted_loss + coalesce(totals.new_default_loss, case when three.new_default_loss = 0 then 0 end)
        as four_state_loss,
    four_state_loss / nullif(three.expected_loss, 0) as four_over_three
from {{ ref('book_losses') }} as three
left join totals on three.scenario = totals.scenario and three.segment = totals.book
where three.occupancy = 'all'
