-- The banks that were not restated.
{{ config(materialized='ephemeral') }}
select candidates.* from {{ kept_rows(landed('banks')) }}
