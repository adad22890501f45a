-- One row per regression, LTV cut and measure.
{{ fit_output(ref('fit_elgd_regressions'), 'jumps') }}
