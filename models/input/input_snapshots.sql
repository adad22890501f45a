-- One row per loan and reported month. A view, so that the panel is stored only in the landing files.
{{ config(materialized='view') }}
select * from {{ ref('loaded_snapshots') }}
