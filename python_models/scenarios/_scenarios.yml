models:
  - name: draw_scenarios
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per scenario, series and place, with its monthly values as a list.
  - name: check_scenarios
    config: *private
    description: The gate on the scenarios. One row per check.
    data_tests: [gate_is_open]
