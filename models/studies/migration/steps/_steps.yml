models:
  - name: migration_cells
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per kind of reported loan, specification and segment that holds it, with its loan group.

  - name: migration_default_paths
    config: *private
    description: >
      One row per model, vintage and state of a live loan, and year, with its default probability.

  - name: migration_coverage
    config: *private
    description: >
      One row per migration analysis, for quality.coverage.

  - name: loan_patterns
    config: *private
    description: One row per lender and distinct history of moves and months at risk.

  - name: scoring_models
    config: *private
    description: One row per kind, vintage and state of live loan, with the model that scores it and its intensities.

  - name: repossession_costs
    config: *private
    description: One row per place and buyer type of a mortgage, with its cost of repossession.
