-- One row per model and path of house prices before origination: the LGD of a loan at the model's means.
{{ config(alias='scenarios') }}
{% set terms = lgd_read_terms(ref('lgd_model_terms')) %}
{% set growth = lgd_growth_columns() %}
with paths as (
    select
        scenario,
        -- Whatever the path does not set is unknown, and so is held at its mean.
        {% for column in lgd_feature_columns() %}
            {{ column ~ '_pct / 100' if column in growth else 'null' }} as {{ column }},
        {% endfor %}
        reported_lgd
    from {{ ref('lgd_price_scenarios') }}
),

scored as (
    {% for name in ['published', 'fitted'] %}
        {% set ns = namespace(responds=false, is_mixed=false) %}
        {% for term in terms if term.model == name and (term.column_name in growth or term.times in growth) %}
            {% set ns.responds = true %}
            {% if term.times and (term.column_name in growth) != (term.times in growth) %}
                {% set ns.is_mixed = true %}
            {% endif %}
        {% endfor %}
        select
            '{{ name }}' as model,
            scenario,
            {{ lgd_score(terms, name, lgd_feature_columns()) }} as lgd,
            {{ 'reported_lgd' if name == 'published' else 'null' }} as reported_lgd
        from paths
        -- A model without growth terms, or with one multiplied by a loan's trait, cannot price a path.
        where {{ 'true' if ns.responds and not ns.is_mixed else 'false' }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    model,
    scenario,
    lgd,
    lgd - max(lgd) filter (scenario = {{ sql_string(var('lgd_base_scenario')) }}) over (partition by model)
        as difference_from_base,
    reported_lgd
from scored
