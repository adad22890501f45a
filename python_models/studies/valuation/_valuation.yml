models:
  - name: check_valuation_samples
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on the valuation mart's samples. One row per check.
    data_tests: [gate_is_open]
  - name: fit_valuation
    config: *private
    description: Each place's error-correction model with its tests, as stacked records.
  - name: check_valuation_results
    config: *private
    description: The gate on the valuation mart's results. One row per check.
    data_tests: [gate_is_open]
