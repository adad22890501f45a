models:
  - name: fit_projection
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per output record of the projection's fit.
  - name: run_projection
    config: *private
    description: One row per row of projection.loans, projection.drivers and projection.flows, told apart by output.
  - name: check_projection
    config: *private
    description: The gate on the projection. One row per check.
    data_tests: [gate_is_open]
  - name: backtest_projection
    config: *private
    description: One row per output record of the projection's back-tests.
