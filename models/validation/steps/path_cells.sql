-- One row per lender, model, vintage and state among the live loans: they share a default path.
select
    {{ segment_name('scores.lender_id') }} as segment,
    scores.lender_id,
    scores.fitted_specification,
    scores.fitted_segment,
    scores.loan_group,
    scores.vintage_months,
    scores.state,
    row_number() over (
        order by
            scores.lender_id, scores.fitted_specification, scores.fitted_segment, scores.loan_group,
            scores.vintage_months, scores.state
    ) as cell_id
from {{ ref('loan_scores') }} as scores
where scores.fitted_specification is not null
group by
    scores.lender_id, scores.fitted_specification, scores.fitted_segment, scores.loan_group,
    scores.vintage_months, scores.state
