-- One row per variant, form, split and LTV searched.
{{ config(alias='threshold_profiles') }}
{{ fit_output(ref('fit_lgd'), 'threshold_profiles') }}
