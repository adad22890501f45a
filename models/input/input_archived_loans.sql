-- One row per closed period, loan and standard, for the periods from or to which movements must be worked out.
{{ config(materialized='view') }}
select * from {{ ref('history_loans') }}
