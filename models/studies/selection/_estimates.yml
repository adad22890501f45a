models:
  - name: approval_correlation
    description: >
      One row, for the joint probit: the correlation between the errors of approval and default, and its test.
    constraints: [{type: primary_key, columns: [specification]}]
    columns:
      - {name: specification, data_type: varchar, description: default_with_selection.}
      - {name: rho, data_type: double, description: "Negative when what gets an applicant approved, unseen in the data, also makes default less likely."}
      - {name: std_error, data_type: double, description: Its standard error.}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: lr_statistic, data_type: double, description: "The likelihood ratio statistic for rho = 0, with one degree of freedom."}
      - {name: lr_p_value, data_type: double, description: Its p-value.}
      - {name: status, data_type: varchar, description: "ok, warning, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: corrected_errors
    description: >
      One row per regression with lambda and term: Heckman's errors, which allow for lambda having been
      estimated.
    constraints: [{type: primary_key, columns: [specification, term]}]
    columns:
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: term, data_type: varchar, description: The regressor.}
      - {name: estimate, data_type: double, description: As in estimates.coefficients.}
      - {name: std_error, data_type: double, description: Heckman's corrected standard error.}
      - {name: p_value, data_type: double, description: "Two-sided, against zero."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: robust_std_error, data_type: double, description: "The error in estimates.coefficients, which takes lambda as known."}

  - name: selection_bias
    description: >
      One row per regression without lambda that has a twin with it, and term of both.
    constraints: [{type: primary_key, columns: [specification, term]}]
    columns:
      - {name: specification, data_type: varchar, description: The regression without lambda.}
      - {name: term, data_type: varchar, description: The regressor.}
      - {name: corrected_specification, data_type: varchar, description: Its twin with lambda.}
      - {name: estimate, data_type: double, description: The coefficient without lambda.}
      - {name: corrected_estimate, data_type: double, description: The coefficient with lambda.}
      - {name: bias, data_type: double, description: estimate less corrected_estimate.}

  - name: ltv_jumps
    description: >
      One row per usable regression, LTV cut and measure: how the fitted line breaks at the cut, with robust
      errors.
    constraints: [{type: primary_key, columns: [specification, ltv_cut, measure]}]
    columns:
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: ltv_cut, data_type: double, description: The upper bound of an LTV band.}
      - {name: measure, data_type: varchar, description: jump (the level just over the cut less that just under) or slope_change (likewise for the slope in LTV).}
      - {name: estimate, data_type: double, description: Its size.}
      - {name: std_error, data_type: double, description: Its standard error.}
      - {name: p_value, data_type: double, description: "Two-sided, against zero."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: n_below, data_type: bigint, description: Loans fitted in the band under the cut.}
      - {name: n_above, data_type: bigint, description: Loans fitted in the band over it.}
      - {name: status, data_type: varchar, description: "ok, warning, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}
