-- One row per mortgage: its LGD under each model, from what was known at origination.
{{ config(alias='loan_scores') }}
{% set terms = lgd_read_terms(ref('lgd_model_terms')) %}
{% set columns = lgd_feature_columns() %}
select
    lender_id,
    loan_id,
    is_live,
    origination_quarter,
    {% for name in ['fitted', 'fitted_on_exposure', 'published', 'published_without_cycle'] %}
        {{ lgd_score(terms, name, columns) }} as lgd_{{ name }},
    {% endfor %}
    {{ lgd_terms_at_mean(terms, 'fitted', columns) }} as fitted_terms_at_mean,
    {{ lgd_terms_at_mean(terms, 'published', columns) }} as published_terms_at_mean
from {{ ref('lgd_origination_features') }}
