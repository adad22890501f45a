-- One row per fit and term made from house prices or GDP.
{{ config(alias='price_term_errors') }}
{{ fit_output(ref('fit_lgd'), 'price_term_errors') }}
