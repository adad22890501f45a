models:
  - name: check_household_samples
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on the households mart's samples. One row per check.
    data_tests: [gate_is_open]
  - name: fit_household_arrears
    config: *private
    description: The arrears logits, their mean probabilities and the scan of cut-offs, as stacked records.
  - name: check_household_results
    config: *private
    description: The gate on the households mart's results. One row per check.
    data_tests: [gate_is_open]
