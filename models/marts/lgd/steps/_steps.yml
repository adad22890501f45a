models:
  - name: lgd_defaults
    description: One row per mortgage in default under the definition that selects the LGD samples.
  - name: lgd_workouts
    description: One row per mortgage that defaulted or has a realised loss, with the state of its workout.
  - name: lgd_confiscations
    description: One row per default and variant, with the confiscation loss and its inputs.
  - name: lgd_origination_features
    description: One row per mortgage, with the regressors of the housing-cycle model.
  - name: lgd_coverage
    description: One row per analysis of the LGD mart, for quality.coverage.
