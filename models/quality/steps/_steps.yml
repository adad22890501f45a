models:
  - name: core_coverage
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per core analysis, with what it lacks.

  - name: reporting_profile
    config: *private
    description: >
      One row per lender and reported month, with what its movement leaves unexplained.

  - name: subject_inputs
    config: *private
    description: One row per subject that is left out when it has no input, and whether it has any.
