-- One row per regression with lambda and set of regressors added to it.
{{ fit_output(ref('fit_elgd_regressions'), 'lambda_sensitivity') }}
