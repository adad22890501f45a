-- One row per bank.
select * from {{ ref('loaded_banks') }}
