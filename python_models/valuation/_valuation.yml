models:
  - name: check_valuation_samples
    description: The gate on the valuation mart's samples. One row per check.
    data_tests: [gate_is_open]
  - name: fit_valuation
    description: Each place's error-correction model with its tests, as stacked records.
  - name: check_valuation_results
    description: The gate on the valuation mart's results. One row per check.
    data_tests: [gate_is_open]
