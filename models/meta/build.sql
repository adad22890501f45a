-- One row: which build this is. Its id depends on what went in, never on when it ran.
select
    left(sha256(string_agg(concat_ws(':', kind, name, value), ';' order by kind, name)), 16) as build_id,
    bool_or(kind = 'data' and name = 'is_simulated' and value = 'true') as is_simulated,
    max(case when kind = 'version' and name = 'format' then cast(value as integer) end) as format_version,
    max(case when kind = 'version' and name = 'lienhouse' then value end) as lienhouse_version
from {{ ref('provenance') }}
