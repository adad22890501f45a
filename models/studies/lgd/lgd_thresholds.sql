-- One row per variant, form and split.
{{ config(alias='thresholds') }}
{{ fit_output(ref('fit_lgd'), 'thresholds') }}
