-- One row per loan, in Lienhouse's input layout. Other columns do no harm.
select * from {{ ref('loans') }}
