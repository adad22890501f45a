models:
  - name: scenario_book
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per place of the book, with its parents and the reporting month.
  - name: scenario_places
    config: *private
    description: One row per place of the book and series, with the geography whose path it reads.
