models:
  - name: check_inputs
    description: The gate on the landed inputs. One row per check.
    data_tests: [gate_is_open]
  - name: check_core
    description: The gate on the core tables. One row per check.
    data_tests: [gate_is_open]
  - name: check_estimates
    description: The gate on every study's fits and coefficients. One row per check.
    data_tests: [gate_is_open]
