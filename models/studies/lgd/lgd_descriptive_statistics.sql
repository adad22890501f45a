-- One row per study, segment and variable. A category counts as a flag named COLUMN=VALUE.
{{ config(alias='descriptive_statistics') }}
{% set collateral_numbers = [
    'lgd', 'original_ltv', 'borrower_age', 'n_lenders', 'n_products', 'housing_debt_share', 'original_amount',
    'term_months', 'has_other_guarantee', 'gdp_per_capita', 'gdp_per_capita_growth',
    'hpa_q1', 'hpa_q4', 'hpa_q8', 'hpa_q12', 'hpa_q16', 'hpa_q20', 'hpa_q24',
] %}
{% set realised_numbers = [
    'lgd', 'loss_over_exposure', 'current_ltv', 'ltv_pct', 'amount_10k', 'interest_rate_pct', 'term_months',
    'is_adjustable', 'is_interest_only', 'is_balloon', 'is_low_documentation', 'has_second_lien',
    'foreclosure_months', 'volatility_10y',
] + lgd_growth_columns() %}
{% set samples = [
    ('collateral_lgd', 'variant', ref('lgd_collateral_sample'), collateral_numbers, ['ltv_band', 'term_band']),
    (
        'housing_cycle_lgd', 'segment', ref('lgd_realised_sample'), realised_numbers,
        ['buyer_type', 'purpose', 'property_type', 'first_reset_years'],
    ),
] %}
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
