-- The closed periods without their loans, as JSON records that the macro fit_output unpacks.
{{ config(materialized='view') }}
select
    output,
    record
from {{ ref('history_files') }}
