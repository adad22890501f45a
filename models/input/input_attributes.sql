-- One row per attribute on a loan's row, which has no month, or on a monthly row. A view, as the snapshots are.
{{ config(materialized='view') }}
select * from {{ ref('loaded_attributes') }}
