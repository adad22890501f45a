models:
  - name: bi_coverage
    config: {schema: steps, access: protected, contract: {enforced: false}}
    description: One row, for quality.coverage.
