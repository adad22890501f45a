-- One row per regression without lambda that has a twin with it, and term.
{{ fit_output(ref('fit_elgd_regressions'), 'bias') }}
