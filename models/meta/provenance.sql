-- One row per input file, setting and version behind this build.
select distinct
    'input_file' as kind,
    file as name,
    sha256 as value
from {{ ref('intake_files') }}
union all
select
    'setting' as kind,
    name,
    value
from {{ ref('settings') }}
union all
select
    kind,
    name,
    value
from {{ ref('build_environment') }}
