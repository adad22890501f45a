-- One row per scoring model and term.
{{ config(alias='model_terms') }}
{{ fit_output(ref('fit_lgd'), 'model_terms') }}
union all by name
select * from {{ ref('lgd_published_terms') }}
