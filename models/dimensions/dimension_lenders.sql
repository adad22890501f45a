-- One row per lender with a mortgage.
{{ config(alias='lenders') }}
select
    lender_id,
    min(first_month) as first_month,
    max(last_month) as last_month,
    {{ book_size() }}
from {{ ref('loans') }}
group by lender_id
