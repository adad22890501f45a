-- One row: the model that scored the book.
{{ fit_output(ref('fit_projection'), 'model') }}
