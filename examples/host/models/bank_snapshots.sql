-- One row per loan and month, in Lienhouse's input layout.
select * from {{ extract('snapshots') }}
