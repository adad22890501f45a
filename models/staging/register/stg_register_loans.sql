-- The user's own loans: those listed, and those found only in the snapshots that repeat their columns.
{{ config(materialized='ephemeral') }}
with listed as not materialized (
    select * from {{ landed('loans') }}
),

repeated as (
    {{ earliest_loans(
        'snapshot_loans', 'lender_id, loan_id', ['is_defaulted', 'default_date', 'resolution_date', 'realised_loss']
    ) }}
),

loans as (
    select * from listed
    union all by name
    select repeated.* from repeated
    anti join listed on repeated.lender_id = listed.lender_id and repeated.loan_id = listed.loan_id
)

select * replace ({{ full_region() }} as region) from loans
