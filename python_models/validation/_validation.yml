models:
  - name: check_validation_samples
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on the validation mart's assumptions and counts. One row per check.
    data_tests: [gate_is_open]
  - name: fit_chains
    config: *private
    description: The three-state, four-state and roll-rate chains, as packed outputs.
  - name: default_paths
    config: *private
    description: One row per cell of live loans and year of the migration study's horizon, with its marginal default probability.
  - name: fit_backtests
    config: *private
    description: Every model refitted at its cut-off and judged after it, as packed outputs.
  - name: judge_repossessions
    config: *private
    description: The back-test of the migration study's LGD, which has nothing to refit, as packed outputs.
  - name: check_validation_results
    config: *private
    description: The gate on incidence, expected credit loss and the back-tests. One row per check.
    data_tests: [gate_is_open]
