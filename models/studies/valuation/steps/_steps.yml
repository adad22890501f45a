models:
  - name: valuation_coverage
    config: {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per valuation analysis, for quality.coverage.
