-- One row per line that was rejected, when its file was read or for want of its loan or household.
select
    file,
    line,
    reason,
    content
from {{ landed('rejected_rows') }}

union all

select
    source_file as file,
    source_line as line,
    reason,
    content
from {{ ref('set_aside_rows') }}
where reason is not null
