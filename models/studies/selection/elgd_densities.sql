-- One row per density and hundredth of expected LGD.
{{ fit_output(ref('fit_selection_shapes'), 'densities') }}
