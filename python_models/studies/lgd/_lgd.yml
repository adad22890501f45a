models:
  - name: check_lgd_samples
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on losses and on the samples of both LGD studies. One row per check.
    data_tests: [gate_is_open]
  - name: fit_lgd
    config: *private
    description: The regressions, thresholds and shares of R2 of both LGD studies, packed as JSON records.
  - name: check_lgd_estimates
    config: *private
    description: The gate on thresholds, shares of R2 and loan scores. One row per check.
    data_tests: [gate_is_open]
