-- The attributes on the rows that were neither restated nor rejected.
{{ config(materialized='ephemeral') }}
select candidates.* from {{ kept_rows(landed('attributes')) }}
