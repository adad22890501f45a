-- The applications that were not restated.
{{ config(materialized='ephemeral') }}
select candidates.* replace ({{ full_region() }} as region) from {{ kept_rows(landed('applications')) }}
