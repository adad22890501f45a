-- One row per scenario and slice of the live book, over the loans that have figures.
{{ config(alias='scenario_losses') }}
select
    projected.scenario,
    {{ loan_slices() }},
    count(*) as n_loans,
    sum(projected.exposure) as exposure,
    coalesce(sum(projected.exposure) filter (projected.state != 'default'), 0) as performing_exposure,
    coalesce(sum(projected.exposure * projected.default_probability_12m) filter (projected.state != 'default'), 0)
        as exposure_times_pd_12m,
    sum(projected.expected_loss_12m) as expected_loss_12m,
    sum(projected.expected_loss_lifetime) as expected_loss_lifetime
from {{ ref('projection_loans') }} as projected
inner join {{ ref('loans') }} as loans on projected.lender_id = loans.lender_id and projected.loan_id = loans.loan_id
where projected.null_reason is null
group by all
