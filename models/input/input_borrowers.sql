-- One row per borrower on a joint loan.
select candidates.* from {{ kept_rows(landed('borrowers')) }}
