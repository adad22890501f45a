-- One row per day of every year that a loan or a series touches. BI tools want a date table with no gaps.
{{ config(alias='calendar') }}
with dates as (
    select unnest([contract_month, first_month, last_month, default_date, resolution_date]) as day
    from {{ ref('loans') }}
    union all
    select month as day from {{ ref('macro_months') }}
),

days as (
    select
        cast(unnest(range(
            date_trunc('year', min(day)), date_trunc('year', max(day)) + interval 1 year, interval 1 day
        )) as date) as day
    from dates
)

select
    day,
    {{ start_of('month', 'day') }} as month,
    {{ start_of('quarter', 'day') }} as quarter,
    cast(year(day) as integer) as year,
    strftime(day, '%Y-%m') as month_label,
    year(day) || 'Q' || quarter(day) as quarter_label
from days
