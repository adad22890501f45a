-- One row per file, column and reason for which optional values were set to null.
select
    file,
    column_name,
    reason,
    n_values
from {{ landed('nulled_values') }}
