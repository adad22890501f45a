-- One row per household and implicate.
select * exclude (is_superseded) from {{ ref('stg_households') }}
where not is_superseded
