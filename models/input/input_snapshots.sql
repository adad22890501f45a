-- One row per loan and reported month. A view, so that the panel is stored only in the landing files.
{{ config(materialized='view') }}
select candidates.* from {{ kept_rows(ref('stg_snapshots')) }}
