-- One row per fit and variable that cost it rows.
{{ config(alias='missing_values') }}
{{ fit_output(ref('fit_lgd'), 'missing_values') }}
