-- ESMA Annex 2 tapes as snapshots.
{{ config(materialized='ephemeral') }}
select
    lender_id,
    loan_id,
    month,
    balance,
    days_past_due,
    overdue_amount,
    case
        when status = 'rdmd' and default_date is not null then 'liquidated'
        when status = 'rdmd' then 'repaid'
        when status in ('rebr', 'redf', 'rere', 'ress', 'reot') then 'sold'
    end as exit_reason,
    status in ('rnar', 'rarr') as is_forborne,
    status in ('dflt', 'ndft', 'dtcr', 'dadb') as is_unlikely_to_pay,
    source_file,
    source_line
from {{ landed('esma_months') }}
