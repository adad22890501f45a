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
with levels as (
    {% for study, segment, sample, numbers, categories in samples %}
        select distinct
            '{{ study }}' as study,
            unnest({{ sql_strings(categories) }}) as category,
            unnest([cast({{ categories | join(' as varchar), cast(') }} as varchar)]) as level
        from {{ sample }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

observations as (
    {% for study, segment, sample, numbers, categories in samples %}
        select
            '{{ study }}' as study,
            {{ segment }} as segment,
            unnest({{ sql_strings(numbers) }}) as variable,
            unnest([cast({{ numbers | join(' as double), cast(') }} as double)]) as value
        from {{ sample }}
        {% for category in categories %}
            union all
            select
                '{{ study }}' as study,
                defaults.{{ segment }} as segment,
                '{{ category }}=' || levels.level as variable,
                cast(cast(defaults.{{ category }} as varchar) = levels.level as double) as value
            from {{ sample }} as defaults
            cross join levels
            where levels.study = '{{ study }}' and levels.category = '{{ category }}' and levels.level is not null
        {% endfor %}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    study,
    segment,
    variable,
    count(value) as n_obs,
    count(*) - count(value) as n_missing,
    avg(value order by value) as mean,
    stddev_samp(value order by value) as std_dev,
    min(value) as minimum,
    quantile_cont(value, 0.25) as lower_quartile,
    quantile_cont(value, 0.5) as median,
    quantile_cont(value, 0.75) as upper_quartile,
    max(value) as maximum
from observations
group by study, segment, variable
