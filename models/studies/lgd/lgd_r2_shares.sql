-- One row per fit and group of terms.
{{ config(alias='r2_shares') }}
{{ fit_output(ref('fit_lgd'), 'r2_shares') }}
