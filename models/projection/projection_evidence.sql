-- One row per equation and term: its prior, its estimate, and how much of that came from the book.
{{ fit_output(ref('fit_projection'), 'evidence') }}
