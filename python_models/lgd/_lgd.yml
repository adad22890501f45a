models:
  - name: check_lgd_samples
    description: The gate on losses and on the samples of both LGD studies. One row per check.
    data_tests: [gate_is_open]
  - name: fit_lgd
    description: The regressions, thresholds and shares of R2 of both LGD studies, packed as JSON records.
  - name: check_lgd_estimates
    description: The gate on thresholds, shares of R2 and loan scores. One row per check.
    data_tests: [gate_is_open]
