-- One row per borrower on a joint loan.
select * from {{ ref('loaded_borrowers') }}
