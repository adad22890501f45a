-- One row per mortgage whose application is known.
with loans as (
    select * from {{ ref('loans') }}
),

applications as (
    select * from {{ ref('input_applications') }}
),

unambiguous as (
    select
        application_id,
        min(lender_id) as lender_id
    from applications
    group by application_id
    having count(*) = 1
)

select
    loans.lender_id,
    loans.loan_id,
    applications.lender_id as application_lender_id,
    applications.application_id
from loans
inner join applications
    on loans.lender_id = applications.lender_id and loans.application_id = applications.application_id

union all

-- One of the two files names no lender.
select
    loans.lender_id,
    loans.loan_id,
    unambiguous.lender_id as application_lender_id,
    unambiguous.application_id
from loans
inner join unambiguous on loans.application_id = unambiguous.application_id
where loans.lender_id != unambiguous.lender_id and 'unknown' in (loans.lender_id, unambiguous.lender_id)
