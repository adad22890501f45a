models:
  - name: projection_steps
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: "One row per sampled step of a loan, with its terms: between two reports, one month of a workout, or a sale with its loss."
  - name: projection_book
    config: *private
    description: "One row per live loan: its terms, and its state at its last report."
  - name: projection_coverage
    config: *private
    description: One row per analysis of the projection, for quality.coverage.
  - name: projection_past_books
    config: *private
    description: One row per year-end and sampled loan on the book then, with its terms and what became of it.
