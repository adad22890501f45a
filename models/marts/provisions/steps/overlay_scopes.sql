-- One row per overlay in force and loan that meets every condition of its scope.
with conditions as (
    select
        *,
        count(*) over (partition by name) as n_conditions
    from {{ ref('overlay_conditions') }}
),

compared as (
    select
        conditions.name,
        conditions.n_conditions,
        conditions.comparison,
        attributes.lender_id,
        attributes.loan_id,
        coalesce(list_contains(conditions.choices, attributes.value), false) as is_listed,
        -- A bound is a number or a date. Any other text is met by no loan, which stops the build.
        case
            when len(conditions.choices) = 1
                then coalesce(
                    try_cast(attributes.value as double) - try_cast(conditions.choices[1] as double),
                    try_cast(attributes.value as date) - try_cast(conditions.choices[1] as date)
                )
        end as excess
    from conditions
    inner join {{ ref('provision_attributes') }} as attributes on conditions.attribute = attributes.attribute
)

select
    name,
    lender_id,
    loan_id
from compared
where
    case comparison
        when '=' then is_listed
        when '!=' then not is_listed
        when '<' then excess < 0
        when '<=' then excess <= 0
        when '>' then excess > 0
        when '>=' then excess >= 0
    end
group by name, lender_id, loan_id
having count(*) = max(n_conditions)

union all

select
    conditions.name,
    staging.lender_id,
    staging.loan_id
from conditions
cross join {{ ref('provision_staging') }} as staging
where conditions.attribute is null
