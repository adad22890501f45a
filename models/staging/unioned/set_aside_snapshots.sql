-- One row per snapshot that is not loaded: its loan is unknown, or a later file restates it.
{{ config(materialized='panel', meta={'close': 'replay', 'is_local': true}) }}
{{ after('panel_changes') if not is_hosted() }}
with snapshots as not materialized (
    {{ new_months(ref('stg_snapshots')) }}
),

loans as not materialized (
    select * from {{ ref('stg_loans') }}
    where not is_superseded
),

lender_months as (
    select distinct
        source_file,
        lender_id,
        month
    from snapshots
),

-- Keys are compared only where a lender's month is in several files, which is rare in a register.
shared_months as (
    select
        lender_id,
        month
    from lender_months
    group by lender_id, month
    having count(*) > 1
),

contested as not materialized (
    select snapshots.* from snapshots
    inner join shared_months on snapshots.lender_id = shared_months.lender_id and snapshots.month = shared_months.month
),

restated as (
    select
        lender_id,
        loan_id,
        month,
        source_file,
        source_line
    from contested
    qualify {{ is_superseded('lender_id, loan_id, month') }}
)

select
    snapshots.lender_id,
    snapshots.loan_id,
    snapshots.month,
    snapshots.source_file,
    snapshots.source_line,
    concat_ws(
        ', ', 'lender_id=' || snapshots.lender_id, 'loan_id=' || snapshots.loan_id, 'month=' || snapshots.month
    ) as content,
    true as is_rejected
from snapshots
anti join loans on snapshots.lender_id = loans.lender_id and snapshots.loan_id = loans.loan_id

union all

select
    restated.*,
    null as content,
    false as is_rejected
from restated
semi join loans on restated.lender_id = loans.lender_id and restated.loan_id = loans.loan_id
