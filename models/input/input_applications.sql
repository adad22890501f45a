-- One row per application.
select * from {{ ref('loaded_applications') }}
