models:
  - name: shocked_loans
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per household scenario and performing loan, with its debt service after the shock.

  - name: living_costs_coverage
    config: *private
    description: >
      One row, for quality.coverage.
