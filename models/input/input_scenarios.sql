-- One row per value of a scenario, or of the history that comes with it. `month` is the last of its period.
select
    scenario,
    series,
    geo,
    month,
    months_covered,
    value,
    is_growth,
    is_history,
    publisher,
    source_file,
    source_cell
from {{ ref('scenario_files') }}
