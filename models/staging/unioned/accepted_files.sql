-- One row per file. Stops the build if a file has too many rejected rows, once those can be read.
{% set limit = var('max_rejected_share') %}
with files as (
    select * from {{ ref('intake_files') }}
),

refused as (
    select
        files.file,
        files.n_read,
        files.n_rejected,
        min_by(printf('  line %d: %s', rejected.line, rejected.reason), rejected.line, 3) as first_lines
    from files
    inner join {{ ref('rejected_rows') }} as rejected on files.file = rejected.file
    where files.n_rejected / files.n_read > {{ limit }}
    group by files.file, files.n_read, files.n_rejected
),

complaints as (
    select
        min_by(
            printf('%s: %d of %d rows were rejected.', file, n_rejected, n_read)
            || chr(10) || array_to_string(first_lines, chr(10)),
            file,
            10
        ) as by_file
    from refused
)

select files.file
from files
cross join complaints
where
    case
        when complaints.by_file is null then true
        else error(
            array_to_string(complaints.by_file, chr(10)) || chr(10)
            || 'Correct these rows, describe them in mapping.yml, or raise max_rejected_share (now {{ limit }}).'
        )
    end
