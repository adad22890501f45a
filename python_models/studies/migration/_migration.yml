models:
  - name: check_migration_samples
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: The gate on the counts that the migration fits read. One row per check.
    data_tests: [gate_is_open]
  - name: fit_migration
    config: *private
    description: Every migration fit, with its curves and bootstrap bands, as packed outputs.
  - name: check_migration_estimates
    config: *private
    description: The gate on intensities, default curves and expected loss. One row per check.
    data_tests: [gate_is_open]
