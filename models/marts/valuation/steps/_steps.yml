models:
  - name: valuation_coverage
    description: One row per valuation analysis, for quality.coverage.
