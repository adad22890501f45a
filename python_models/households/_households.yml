models:
  - name: check_household_samples
    description: The gate on the households mart's samples. One row per check.
    data_tests: [gate_is_open]
  - name: fit_household_arrears
    description: The arrears logits, their mean probabilities and the scan of cut-offs, as stacked records.
  - name: check_household_results
    description: The gate on the households mart's results. One row per check.
    data_tests: [gate_is_open]
