-- One row if there is an approved model, and none if the build is to fit its own.
{{ config(materialized='view') }}
select
    model_id,
    frozen_month,
    manifest
from {{ ref('model_files') }}
