-- One row per thing that was ignored or assumed in reading a file.
with series_files as (
    select
        series,
        geo,
        source_file,
        any_value(sole_file) as sole_file,
        count(*) > 3 and max(abs(value)) between 1e-9 and 0.3 as is_small,
        bool_and(has_base and base is null) as has_unstated_base,
        bool_and(is_superseded) as is_superseded
    from {{ ref('stg_macro') }}
    group by series, geo, source_file
),

joined_series as (
    select * from series_files
    where not is_superseded
    qualify count(*) over (partition by series, geo) > 1
),

keyless_loans as (
    select
        household_id,
        implicate,
        kind,
        max(source_file) as last_file
    from {{ ref('input_household_loans') }}
    where loan_id is null
    group by household_id, implicate, kind
    having min(source_file) < max(source_file)
)

select
    file,
    note,
    is_warning
from {{ landed('notes') }}

union all

select
    source_file as file,
    printf(
        '%s for %s was not used: its files differ in base or frequency, and %s covers the longest time.',
        series, string_agg(geo, ', ' order by geo), sole_file
    ) as note,
    true as is_warning
from series_files
where source_file != sole_file
group by source_file, series, sole_file

union all

select
    source_file as file,
    printf(
        '%s for %s was joined with values from another file, and is taken to be on the same base.',
        series, string_agg(geo, ', ' order by geo)
    ) as note,
    true as is_warning
from joined_series
where has_unstated_base
group by source_file, series

union all

select
    source_file as file,
    printf(
        '%s for %s never passes 0.3, so it may be in fractions. If so, set `units` for its value in mapping.yml.',
        series, string_agg(geo, ', ' order by geo)
    ) as note,
    true as is_warning
from series_files
where is_small and suffix(series, '_pct')
group by source_file, series

union all

select
    source_file as file,
    printf(
        'The loss rebuilt from its parts differs from the reported one by over 1%% of the balance on %d loan(s).',
        count(*)
    ) as note,
    true as is_warning
from {{ ref('stg_freddie_mac_outcomes') }}
where differs_from_reported
group by source_file

union all

select
    file,
    'Origination is taken to be {{ var('freddie_mac_months_to_first_payment') }} months before the first payment.'
        as note,
    false as is_warning
from {{ ref('landed_files') }}
where landed_table = 'freddie_mac_loans'

union all

select
    last_file as file,
    printf(
        '%d household(s) have loans with no loan_id here and in another file. All are kept: none restates another.',
        count(distinct household_id)
    ) as note,
    true as is_warning
from keyless_loans
group by last_file
