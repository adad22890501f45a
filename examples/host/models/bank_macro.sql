-- One row per series, place and period, in Lienhouse's input layout.
select * from {{ extract('macro') }}
