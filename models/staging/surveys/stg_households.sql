-- Every household row read, from the user's files and from the Survey of Consumer Finances.
{{ config(materialized='view') }}
with scf as (
    select
        *,
        ccbal + install + odebt + othloc as consumer_debt,
        cast(y1 - 10 * yy1 as integer) as implicate
    from {{ landed('scf') }}
),

households as (
    select
        *,
        'households' as source_name
    from {{ landed('households') }}
    union all by name
    select
        survey_year || '-' || yy1 as household_id,
        implicate,
        -- WGT sums to the population over all implicates together.
        wgt * count(distinct implicate) over (partition by survey_year) as weight,
        income as gross_income,
        'US' as country,
        survey_year,
        case married when 1 then 2 when 2 then 1 end as adults,
        kids as children,
        case when mrthel > 0 then 'mortgage' when housecl = 1 then 'owner' when housecl = 2 then 'renter' end as tenure,
        foodhome + foodaway + fooddelv as food,
        12 * rent as rent,
        mrthel > 0 and late60 as in_mortgage_arrears,
        consumer_debt > 0 and late60 as in_consumer_arrears,
        'scf' as source_name,
        source_file,
        source_line
    from scf
)

select
    *,
    {{ is_superseded('household_id, implicate') }} as is_superseded
from households
