-- The bank's own table of loans, with columns that mean nothing to Lienhouse.
{{ config(materialized='table') }}
select
    *,
    ['branch', 'online'] as channels
from {{ extract('loans') }}
