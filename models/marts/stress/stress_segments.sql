-- One row per scenario, attribute of the seed segments and value, for the book that runs off.
select
    stressed.run as scenario,
    attributes.attribute as segment,
    coalesce(attributes.value, '(not given)') as value,
    count(*) as n_loans,
    sum(inputs.exposure) as opening_exposure,
    sum(stressed.new_defaults) as new_defaults,
    sum(stressed.impairment) as impairment,
    sum(stressed.impairment) / nullif(sum(inputs.exposure), 0) as loss_rate
from {{ ref('run_stress') }} as stressed
inner join {{ ref('capital_inputs') }} as inputs
    on stressed.lender_id = inputs.lender_id and stressed.loan_id = inputs.loan_id
inner join {{ ref('provision_attributes') }} as attributes
    on stressed.lender_id = attributes.lender_id and stressed.loan_id = attributes.loan_id
where attributes.attribute in (select trim(segments.attribute) from {{ ref('segments') }} as segments)
group by all
