{#
    Descriptive statistics, with one row per study, segment and variable. Each sample is a tuple of the study's name,
    the SQL of its segment, its relation, its numeric columns and its categorical ones. A category counts as a flag
    named COLUMN=VALUE.
#}
{% macro describe_samples(samples) -%}
with category_counts as (
    {% for study, segment, sample, numbers, categories in samples %}
        {% for category in categories %}
            select
                '{{ study }}' as study,
                {{ segment }} as segment,
                '{{ category }}' as category,
                cast({{ category }} as varchar) as level,
                count(*) as n_rows
            from {{ sample }}
            group by all
            {{ 'union all' if not loop.last }}
        {% endfor %}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

levels as (
    select distinct
        study,
        category,
        level
    from category_counts
    where level is not null
),

observations as (
    select
        counts.study,
        counts.segment,
        levels.category || '=' || levels.level as variable,
        cast(counts.level = levels.level as double) as value,
        counts.n_rows
    from category_counts as counts
    inner join levels on counts.study = levels.study and counts.category = levels.category
    {% for study, segment, sample, numbers, categories in samples %}
        union all
        select
            '{{ study }}' as study,
            {{ segment }} as segment,
            unnest({{ sql_strings(numbers) }}) as variable,
            unnest([cast({{ numbers | join(' as double), cast(') }} as double)]) as value,
            1 as n_rows
        from {{ sample }}
    {% endfor %}
),

-- Equal values are counted together, because a quantile of the rows would hold them all in memory.
tallies as (
    select
        study,
        segment,
        variable,
        value,
        cast(sum(n_rows) as bigint) as n_rows
    from observations
    group by study, segment, variable, value
),

means as (
    select
        study,
        segment,
        variable,
        cast(coalesce(sum(n_rows) filter (value is not null), 0) as bigint) as n_obs,
        cast(coalesce(sum(n_rows) filter (value is null), 0) as bigint) as n_missing,
        if(min(value) = max(value), min(value), sum(value * n_rows order by value) / n_obs) as mean
    from tallies
    group by study, segment, variable
),

ranked as (
    select
        means.*,
        tallies.value,
        tallies.n_rows,
        sum(tallies.n_rows) over (
            partition by tallies.study, tallies.segment, tallies.variable order by tallies.value nulls last
        ) as n_so_far
    from tallies
    inner join means
        on tallies.study = means.study and tallies.segment = means.segment and tallies.variable = means.variable
)

select
    study,
    segment,
    variable,
    n_obs,
    n_missing,
    mean,
    sqrt(sum(n_rows * power(value - mean, 2) order by value) / nullif(n_obs - 1, 0)) as std_dev,
    min(value) as minimum,
    {% for name, share in [('lower_quartile', 0.25), ('median', 0.5), ('upper_quartile', 0.75)] %}
        {% set rank = '(n_obs - 1) * ' ~ share %}
        {% set below = 'min(value) filter (n_so_far > floor(' ~ rank ~ '))' %}
        {{ below }} + ({{ rank }} % 1) * (min(value) filter (n_so_far > ceil({{ rank }})) - {{ below }}) as {{ name }},
    {% endfor %}
    max(value) as maximum
from ranked
group by study, segment, variable, n_obs, n_missing, mean
{%- endmacro %}
