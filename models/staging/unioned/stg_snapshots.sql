-- Every snapshot read, from all sources.
{{ config(materialized='view') }}
select
    lender_id,
    loan_id,
    month,
    balance,
    coalesce(days_past_due, months_past_due * 30) as days_past_due,
    overdue_amount,
    exit_reason,
    is_forborne,
    is_unlikely_to_pay,
    source_file,
    source_line
from {{ landed('snapshots') }}

union all

-- Fannie Mae masks a young loan's balance as zero, which is no payoff.
{{ agency_snapshots('fannie_mae', balance='case when balance > 0 or zero_balance_code is not null then balance end') }}

union all

{{ agency_snapshots('freddie_mac', is_unlikely_to_pay="status in ('r', 'ra')") }}

union all

select * from {{ ref('stg_esma_snapshots') }}
