-- One row if the book was scored with the approved model in model/.
select
    model_id,
    frozen_month,
    manifest
from {{ ref('input_frozen_model') }}
