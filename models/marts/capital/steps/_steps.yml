models:
  - name: capital_inputs
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per live loan that has an allowance, with what its capital and its stress path need.

  - name: capital_coverage
    config: *private
    description: >
      One row per analysis of capital, for quality.coverage.
