models:
  - name: run_stress
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      The whole book under each scenario, by lender and year, and by loan over all the years.

  - name: run_shocks
    config: *private
    description: >
      The sample under the named scenarios, the grid, the reverse test's steps and each mix of drivers.

  - name: project_caps
    config: *private
    description: >
      One row per row of cap_sample and scenario, with lifetime defaults and loss before and after the cap.

  - name: check_stress
    config: *private
    description: >
      The gate on the stress test and the lending caps. One row per check.
    data_tests: [gate_is_open]
