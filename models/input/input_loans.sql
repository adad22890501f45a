-- One row per loan of any product, from all sources. A view, so that the loans are stored once.
{{ config(materialized='view') }}
select * from {{ with_known_outcomes(ref('loaded_loans')) }}
