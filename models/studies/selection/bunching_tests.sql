-- One row per income verification and LTV cut.
{{ fit_output(ref('fit_selection_shapes'), 'bunching') }}
