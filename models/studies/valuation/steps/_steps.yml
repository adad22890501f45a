models:
  - name: valuation_coverage
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per valuation analysis, for quality.coverage.
  - name: affordability_coverage
    config: *private
    description: One row, for quality.coverage, on new buyers' instalments.
