-- One row per density and mode.
{{ fit_output(ref('fit_selection_shapes'), 'modes') }}
