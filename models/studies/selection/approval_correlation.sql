-- One row: the correlation of the approval and default errors, and its test.
{{ fit_output(ref('fit_default_probits'), 'correlation') }}
