-- One row per snapshot that is not loaded: its loan is unknown, or a later file restates it.
{{ config(materialized='ephemeral') }}
with snapshots as not materialized (
    select * from {{ ref('stg_snapshots') }}
),

loans as (
    select * from {{ ref('stg_loans') }}
),

unknown as (
    select
        snapshots.source_file,
        snapshots.source_line,
        concat_ws(
            ', ', 'lender_id=' || snapshots.lender_id, 'loan_id=' || snapshots.loan_id, 'month=' || snapshots.month
        ) as content
    from snapshots
    left join loans on snapshots.lender_id = loans.lender_id and snapshots.loan_id = loans.loan_id
    where loans.loan_id is null
),

-- Keys are compared only where a lender's month is in several files, which is rare in a register.
shared_months as (
    select
        lender_id,
        month
    from snapshots
    group by lender_id, month
    having min(source_file) < max(source_file)
),

restated_keys as (
    select
        snapshots.lender_id,
        snapshots.loan_id,
        snapshots.month,
        max(snapshots.source_file) as last_file
    from snapshots
    inner join shared_months on snapshots.lender_id = shared_months.lender_id and snapshots.month = shared_months.month
    group by snapshots.lender_id, snapshots.loan_id, snapshots.month
    having count(*) > 1
)

select
    source_file,
    source_line,
    content,
    true as is_rejected
from unknown

union all

select
    snapshots.source_file,
    snapshots.source_line,
    null as content,
    false as is_rejected
from snapshots
inner join restated_keys as restated
    on
        snapshots.lender_id = restated.lender_id
        and snapshots.loan_id = restated.loan_id
        and snapshots.month = restated.month
where
    snapshots.source_file < restated.last_file
    and exists (
        select 1 from loans
        where loans.lender_id = restated.lender_id and loans.loan_id = restated.loan_id
    )
