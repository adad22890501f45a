{#
    The macro series by month or by quarter. Finer observations are averaged, and a coarser one holds for every
    period that it covers. Where a series comes at two frequencies, the one nearest the period wins.
#}
{% macro series_by_period(period, months) -%}
with observations as (
    select * from {{ ref('macro_observations') }}
    where is_before_break is not true and is_possible is not false
),

spread as (
    select
        series,
        geo,
        value,
        frequency,
        months_covered,
        unnest(generate_series(0, greatest(months_covered - 1, 0), {{ months }})) as months_on,
        period
    from observations
),

averaged as (
    select
        series,
        geo,
        {{ start_of(period, add_months('period', 'months_on')) }} as {{ period }},
        avg(value order by period) as value,
        frequency,
        months_covered,
        count(*) as n_observations
    from spread
    group by all
)

select
    series,
    geo,
    {{ period }},
    value,
    frequency,
    cast(n_observations as integer) as n_observations
from averaged
qualify row_number() over (
    partition by series, geo, {{ period }}
    order by abs(months_covered - {{ months }}), frequency
) = 1
{%- endmacro %}
