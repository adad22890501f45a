-- One row per observation of a series, with its frequency and the first day of its period, and any break.
{{ after('check_inputs') }}
with macro as (
    select * from {{ ref('input_macro') }}
),

spaced as (
    select
        *,
        period - lag(period) over (partition by series, geo, frequency order by period) as days_since_previous
    from macro
),

closest_spacing as (
    select
        *,
        min(days_since_previous) over (partition by series, geo, frequency) as least_days
    from spaced
),

-- A lone date is taken as a month, which claims the least.
with_frequency as (
    select
        series,
        geo,
        period,
        value,
        source_file,
        source_line,
        case
            when frequency is not null then frequency
            when least_days < 25 then 'weekly'
            when least_days < 80 or least_days is null then 'monthly'
            when least_days < 350 then 'quarterly'
            else 'yearly'
        end as frequency
    from closest_spacing
),

observations as (
    select
        series,
        geo,
        case frequency
            when 'yearly' then {{ start_of('year', 'period') }}
            when 'quarterly' then {{ start_of('quarter', 'period') }}
            when 'monthly' then {{ start_of('month', 'period') }}
            else period
        end as period,
        value,
        case
            when series in ('hpi_nominal', 'hpi_real', 'cpi') then value > 0
            when series = 'unemployment_pct' then value between 0 and 70
            when series in ('mortgage_rate_pct', 'yield_10y_pct') then value between -5 and 98
            else true
        end as is_possible,
        source_file,
        source_line,
        frequency,
        case frequency when 'yearly' then 12 when 'quarterly' then 3 when 'monthly' then 1 else 0 end as months_covered
    from with_frequency
    {% if last_known_day() %}
        -- A quarter or a year that was still running at reporting_month had no figure yet.
        where
            case frequency
                when 'yearly' then {{ add_months(start_of('year', 'with_frequency.period'), 11) }}
                when 'quarterly' then {{ add_months(start_of('quarter', 'with_frequency.period'), 2) }}
                else with_frequency.period
            end <= {{ last_known_day() }}
    {% endif %}
)

select * from ({{ with_price_breaks('observations') }}) as marked
