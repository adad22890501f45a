-- Every observation read. Files that give one series are joined only if they are on one footing;
-- otherwise the file that covers the longest time is used alone.
{% set tolerance = var('series_overlap_tolerance') %}
with observations as (
    select
        *,
        {{ is_superseded('series, geo, period') }} as is_restated,
        -- Rates and counts have no base. Indices and amounts do.
        not suffix(series, '_pct') and series not in ('foreclosure_months', 'macroprudential_action') as has_base
    from {{ landed('macro') }}
),

steps as (
    select
        *,
        period - lag(period) over (partition by series, geo, source_file order by period) as gap_days
    from observations
),

files as (
    select
        series,
        geo,
        source_file,
        max(base) as base,
        count(*) as n_values,
        max(period) - min(period) as span_days,
        -- A file of a few corrections says nothing about the series' frequency.
        coalesce(
            max(
                case frequency
                    when 'weekly' then 7 when 'monthly' then 30 when 'quarterly' then 91 when 'yearly' then 365
                end
            ),
            case when count(*) > 4 then min(gap_days) end
        ) as step_days
    from steps
    group by series, geo, source_file
),

overlaps_apart as (
    select
        earlier.series,
        earlier.geo
    from observations as earlier
    inner join observations as later
        on earlier.series = later.series and earlier.geo = later.geo and earlier.period = later.period
    where earlier.source_file < later.source_file and earlier.has_base and earlier.value != 0
    group by earlier.series, earlier.geo, earlier.source_file, later.source_file
    having count(*) > 1 and abs(median(later.value / earlier.value) - 1) > {{ tolerance }}
),

seams_apart as (
    select
        series,
        geo
    from observations
    where has_base and not is_restated
    window by_period as (partition by series, geo order by period)
    qualify
        source_file != lag(source_file) over by_period
        and abs(value / nullif(lag(value) over by_period, 0) - 1) > {{ var('series_seam_tolerance') }}
),

clashes as (
    select
        series,
        geo
    from overlaps_apart
    union
    select
        series,
        geo
    from seams_apart
    union
    select
        series,
        geo
    from files
    group by series, geo
    having count(distinct base) > 1 or max(step_days) > 2 * min(step_days)
),

sole_files as (
    select
        files.series,
        files.geo,
        arg_max(files.source_file, (files.span_days, files.n_values, {{ file_order() }})) as sole_file
    from files
    inner join clashes on files.series = clashes.series and files.geo = clashes.geo
    group by files.series, files.geo
)

select
    observations.* exclude (observations.is_restated),
    sole_files.sole_file,
    coalesce(observations.source_file != sole_files.sole_file, observations.is_restated) as is_superseded
from observations
left join sole_files on observations.series = sole_files.series and observations.geo = sole_files.geo
