models:
  - name: coefficients
    description: >
      One row per study, specification, segment and term. Read a fit's status in estimates.fits first.
    constraints: [{type: primary_key, columns: [study, specification, segment, term]}]
    columns:
      - {name: study, data_type: varchar, description: The study.}
      - {name: specification, data_type: varchar, description: The model within the study.}
      - {name: segment, data_type: varchar, description: The sample or variant; all is the whole sample.}
      - {name: term, data_type: varchar, description: The regressor or parameter.}
      - {name: estimate, data_type: double, description: The point estimate.}
      - {name: std_error, data_type: double, description: The standard error of the estimate. It is null where the data cannot support one.}
      - {name: p_value, data_type: double, description: "Two-sided, against zero."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}

  - name: fits
    description: >
      One row per study, specification and segment that was attempted.
    constraints: [{type: primary_key, columns: [study, specification, segment]}]
    columns:
      - {name: study, data_type: varchar, description: The study.}
      - {name: specification, data_type: varchar, description: The model within the study.}
      - {name: segment, data_type: varchar, description: The sample or variant; all is the whole sample.}
      - {name: status, data_type: varchar, description: "ok, warning (usable, with a caveat), fell_back, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}
      - {name: n_obs, data_type: bigint, description: Observations used.}
      - {name: n_clusters, data_type: bigint, description: Clusters behind the standard errors.}
      - {name: r2, data_type: double, description: R squared.}
      - {name: r2_adj, data_type: double, description: Adjusted R squared.}
      - {name: log_likelihood, data_type: double, description: The maximised log-likelihood.}
      - {name: aic, data_type: double, description: Akaike's criterion.}
      - {name: bic, data_type: double, description: The Bayesian criterion.}
      - {name: dropped_terms, data_type: varchar, description: "Terms left out as absent, constant or collinear, with the reason."}
      - {name: settings, data_type: varchar, description: "How the fit was made, as JSON."}
