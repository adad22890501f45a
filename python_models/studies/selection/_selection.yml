models:
  - name: check_selection_samples
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on the samples of the approval and default probits. One row per check.
    data_tests: [gate_is_open]
  - name: fit_default_probits
    config: *private
    description: The default probit, alone and jointly with approval, as packed outputs.
  - name: fit_elgd_regressions
    config: *private
    description: The regressions of expected LGD, with corrected errors, bias and jumps, as packed outputs.
  - name: fit_selection_shapes
    config: *private
    description: The densities of expected LGD and the bunching tests, as packed outputs.
  - name: check_selection_results
    config: *private
    description: The gate on expected LGD and what follows from it. One row per check.
    data_tests: [gate_is_open]
