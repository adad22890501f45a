-- One row per live loan and scenario. A loan that cannot be valued keeps its exposure, and says why.
{% set years = range(1, var('migration_horizon_years') + 1) %}
with totals as (
    select
        lender_id,
        loan_id,
        scenario,
        max(cumulative_probability) as default_probability,
        -- Added in year order, so that threads cannot change the last digit and a null year leaves a null total.
        {% for year in years %}
            {{ '+' if not loop.first }} max(case when horizon_year = {{ year }} then expected_loss end)
        {% endfor %} as expected_loss,
        {% for year in years %}
            {{ '+' if not loop.first }} max(case when horizon_year = {{ year }} then netted_loss end)
        {% endfor %} as netted_loss
    from {{ ref('yearly_losses') }}
    group by lender_id, loan_id, scenario
)

select
    loans.lender_id,
    loans.loan_id,
    totals.scenario,
    loans.exposure,
    totals.default_probability,
    totals.expected_loss,
    loans.state,
    loans.occupancy,
    loans.fitted_specification,
    loans.fitted_segment,
    loans.model_status,
    loans.null_reason,
    totals.netted_loss
from {{ ref('loan_scores') }} as loans
inner join totals on loans.lender_id = totals.lender_id and loans.loan_id = totals.loan_id
