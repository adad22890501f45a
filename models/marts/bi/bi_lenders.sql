-- One row per lender.
{{ config(alias='lenders') }}
select
    lender_id,
    first_month,
    last_month
from {{ ref('dimension_lenders') }}
