models:
  - name: weigh_loans
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per row of capital_inputs, with its long-run PD, its risk weights and its backstop.

  - name: check_capital
    config: *private
    description: >
      The gate on capital. One row per check.
    data_tests: [gate_is_open]
