models:
  - name: core_coverage
    description: >
      One row per core analysis, with what it lacks.

  - name: reporting_profile
    description: >
      One row per lender and reported month, with what its movement leaves unexplained.
