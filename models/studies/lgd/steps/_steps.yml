models:
  - name: lgd_defaults
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per mortgage in default under the definition that selects the LGD samples.
  - name: lgd_workouts
    config: *private
    description: One row per mortgage that defaulted or has a realised loss, with the state of its workout.
  - name: lgd_confiscations
    config: *private
    description: One row per default and variant, with the confiscation loss and its inputs.
  - name: lgd_origination_features
    config: *private
    description: One row per mortgage, with the regressors of the housing-cycle model.
  - name: lgd_coverage
    config: *private
    description: One row per analysis of the LGD mart, for quality.coverage.
  - name: lgd_cure_rate
    config: *private
    description: One row, with the share of defaults that end with no loss.
