-- One row per application.
select candidates.* replace ({{ full_region() }} as region) from {{ kept_rows(landed('applications')) }}
