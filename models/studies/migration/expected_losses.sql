-- One row per live loan and scenario. A loan that cannot be valued keeps its exposure, and says why.
with totals as (
    select
        lender_id,
        loan_id,
        scenario,
        max(cumulative_probability) as default_probability,
        -- Added in year order, so that threads cannot change the last digit and a null year leaves a null total.
        {% for name in ['expected_loss', 'netted_loss'] %}
            {% for year in range(1, var('migration_horizon_years') + 1) %}
                {{ '+' if not loop.first }} max(case when horizon_year = {{ year }} then {{ name }} end)
            {% endfor %} as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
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
