models:
  - name: check_inputs
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on the landed inputs. One row per check.
    data_tests: [gate_is_open]
  - name: check_core
    config: *private
    description: The gate on the core tables. One row per check.
    data_tests: [gate_is_open]
  - name: check_estimates
    config: *private
    description: The gate on every study's fits and coefficients. One row per check.
    data_tests: [gate_is_open]
