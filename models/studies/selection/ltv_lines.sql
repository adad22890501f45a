-- One row per usable regression and point on its fitted line in LTV.
{{ fit_output(ref('fit_elgd_regressions'), 'lines') }}
