-- One row per regression with lambda and term.
{{ fit_output(ref('fit_elgd_regressions'), 'corrected_errors') }}
