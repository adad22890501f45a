models:
  - name: approval_correlation
    description: >
      One row, for the joint probit: the correlation between the errors of approval and default, and its test.
    constraints: [{type: primary_key, columns: [specification]}]
    columns:
      - {name: specification, data_type: varchar, description: default_with_selection.}
      - {name: rho, data_type: double, description: "Negative when what gets an applicant approved, unseen in the data, also makes default less likely."}
      - {name: std_error, data_type: double, description: The standard error of rho.}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: lr_statistic, data_type: double, description: "The likelihood ratio statistic for rho = 0, with one degree of freedom."}
      - {name: lr_p_value, data_type: double, description: The p-value of the likelihood ratio test.}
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
      - {name: estimate, data_type: double, description: "The coefficient, as in estimates.coefficients."}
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
      - {name: corrected_specification, data_type: varchar, description: The same regression with lambda added.}
      - {name: estimate, data_type: double, description: The coefficient without lambda.}
      - {name: corrected_estimate, data_type: double, description: The coefficient with lambda.}
      - {name: bias, data_type: double, description: estimate less corrected_estimate.}
      - {name: std_error, data_type: double, description: The robust standard error of the bias. It allows for both regressions being fitted to the same loans.}
      - {name: p_value, data_type: double, description: "Two-sided, against no bias."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: summed_std_error, data_type: double, description: "The sum of the two coefficients' errors, as the study prints. It is an upper bound on std_error."}
      - {name: is_selection, data_type: boolean, description: "Whether lambda can be read as selection, as in lambda_sensitivity. If not, the bias only shows the effect of adding lambda."}

  - name: ltv_jumps
    description: >
      One row per usable regression, LTV cut and measure: how the fitted line breaks at the cut, with robust
      errors.
    constraints: [{type: primary_key, columns: [specification, ltv_cut, measure]}]
    columns:
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: ltv_cut, data_type: double, description: The upper bound of an LTV band.}
      - {name: measure, data_type: varchar, description: jump (the level just over the cut less that just under) or slope_change (likewise for the slope in LTV).}
      - {name: estimate, data_type: double, description: "The size of the jump, or of the change in slope."}
      - {name: std_error, data_type: double, description: The standard error of the estimate.}
      - {name: p_value, data_type: double, description: "Two-sided, against zero."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: n_below, data_type: bigint, description: Loans fitted in the band under the cut.}
      - {name: n_above, data_type: bigint, description: Loans fitted in the band over it.}
      - {name: status, data_type: varchar, description: "ok, warning, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: lambda_sensitivity
    description: >
      One row per regression with lambda and addition to it: lambda's coefficient when regressors of the default
      probit that the regression leaves out are put in.
    constraints: [{type: primary_key, columns: [specification, added]}]
    columns:
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: added, data_type: varchar, description: "none, one column of the sample, or all."}
      - {name: added_columns, data_type: varchar, description: The columns added.}
      - {name: estimate, data_type: double, description: Lambda's coefficient. Null if it could not be told apart from the other terms.}
      - {name: std_error, data_type: double, description: The robust standard error of lambda's coefficient.}
      - {name: t_statistic, data_type: double, description: The estimate over its error.}
      - {name: p_value, data_type: double, description: "Two-sided, against zero."}
      - {name: is_selection, data_type: boolean, description: True only if lambda keeps its sign and stays significant at 5% in every row of this regression.}

  - name: ltv_lines
    description: >
      One row per usable regression and point on its fitted line in LTV, with every other term at its mean. Each band
      is drawn over the LTVs that it holds.
    constraints: [{type: primary_key, columns: [specification, ltv_band, ltv]}]
    columns:
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: ltv_band, data_type: varchar, description: The band.}
      - {name: ltv, data_type: double, description: LTV at origination.}
      - {name: cost_share, data_type: double, description: The workout costs in the regression's outcome.}
      - {name: elgd, data_type: double, description: "The fitted expected LGD. It is a straight line, so it can pass 0 or 1."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval. Null if a term of the regression has no error.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
