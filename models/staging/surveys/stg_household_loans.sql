-- Every household loan read, once for each implicate that it belongs to: all of them, if it names none.
{{ config(materialized='view') }}
with households as (
    select * from {{ ref('stg_households') }}
    where not is_superseded
),

placed as (
    select
        loans.* replace (coalesce(households.implicate, loans.implicate) as implicate),
        loans.implicate is not null as names_implicate,
        households.household_id is not null as is_known
    from {{ landed('household_loans') }} as loans
    left join households
        on
            loans.household_id = households.household_id
            and coalesce(loans.implicate, households.implicate) = households.implicate
)

select
    * exclude (names_implicate),
    loan_id is not null and row_number() over (
        partition by household_id, implicate, loan_id order by {{ file_order() }} desc, names_implicate desc
    ) > 1 as is_superseded
from placed
