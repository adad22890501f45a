-- One row per application.
select * replace ({{ full_region() }} as region) from {{ kept_rows(landed('applications')) }}
