-- One row per input file, setting, piece of code and version behind this build.
select
    'input_file' as kind,
    file as name,
    sha256 as value
from {{ ref('intake_files') }}
union
select
    'setting' as kind,
    name,
    value
from {{ ref('settings') }}
union
select
    kind,
    name,
    value
from {{ ref('build_environment') }}
