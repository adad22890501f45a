-- One row per density that was attempted.
{{ fit_output(ref('fit_selection_shapes'), 'bandwidths') }}
