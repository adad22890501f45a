-- One row per standard, attribute of the seed segments, value and stage.
select
    loans.standard,
    attributes.attribute as segment,
    coalesce(attributes.value, '(not given)') as value,
    loans.stage,
    {{ allowance_totals('loans') }}
from {{ ref('provision_loans') }} as loans
inner join {{ ref('provision_attributes') }} as attributes
    on loans.lender_id = attributes.lender_id and loans.loan_id = attributes.loan_id
where attributes.attribute in (select trim(segments.attribute) from {{ ref('segments') }} as segments)
group by all
