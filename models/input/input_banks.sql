-- One row per bank.
select candidates.* from {{ kept_rows(landed('banks')) }}
