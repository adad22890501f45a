-- One row per application.
select candidates.* from {{ kept_rows(landed('applications')) }}
