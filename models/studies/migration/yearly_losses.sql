-- One row per live loan, scenario and year: that year's default probability, property value, LGD and loss.
with years as (
    select
        scenario,
        horizon_year,
        product(1 + price_change_pct / 100) over (partition by scenario order by horizon_year) as price_level
    from {{ ref('migration_price_scenarios') }}
    where horizon_year <= {{ var('migration_horizon_years') }}
),

projected as (
    select
        loans.lender_id,
        loans.loan_id,
        years.scenario,
        years.horizon_year,
        loans.exposure,
        loans.cost_share,
        loans.indexed_value * years.price_level as collateral_value,
        -- A loan already in default takes its whole loss in the first year.
        if(loans.state = 'default', 1, paths.cumulative_probability) as cumulative_probability,
        if(loans.state = 'default', cast(years.horizon_year = 1 as double), paths.marginal_probability)
            as marginal_probability
    from {{ ref('loan_scores') }} as loans
    cross join years
    left join {{ ref('migration_default_paths') }} as paths
        on
            loans.fitted_specification = paths.fitted_specification
            and loans.fitted_segment = paths.fitted_segment
            and loans.loan_group = paths.loan_group
            and loans.vintage_months = paths.vintage_months
            and loans.state = paths.state
            and years.horizon_year = paths.horizon_year
),

valued as (
    select
        *,
        -- least and greatest skip nulls, so a missing input has to be caught first.
        case
            when exposure > 0 and collateral_value is not null and cost_share is not null
                then least(1, greatest(0, 1 - collateral_value / exposure) + cost_share)
        end as lgd,
        -- The study floors negative equity before adding costs. Here the borrower's equity pays the costs first.
        case when lgd is not null then least(1, greatest(0, 1 - collateral_value / exposure + cost_share)) end
            as netted_lgd
    from projected
)

select
    lender_id,
    loan_id,
    scenario,
    horizon_year,
    cumulative_probability,
    marginal_probability,
    collateral_value,
    lgd,
    if(exposure <= 0, 0, marginal_probability * exposure * lgd) as expected_loss,
    netted_lgd,
    if(exposure <= 0, 0, marginal_probability * exposure * netted_lgd) as netted_loss
from valued
