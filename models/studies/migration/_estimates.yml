models:
  - name: intensities
    description: >
      One row per specification, segment, estimator and move. With covariates, the intensity is that of one
      loan group at the mean vintage; intensity_models gives any other.
    constraints: [{type: primary_key, columns: [specification, segment, estimator, from_state, to_state]}]
    columns:
      - {name: specification, data_type: varchar, description: "The model, from the seed migration_specifications."}
      - {name: segment, data_type: varchar, description: "The lender, region or country; all is the whole book."}
      - {name: estimator, data_type: varchar, description: panel or duration.}
      - {name: from_state, data_type: varchar, description: The state left.}
      - {name: to_state, data_type: varchar, description: The state entered.}
      - {name: intensity, data_type: double, description: Moves per month in from_state.}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: loan_group, data_type: varchar, description: "The flags of the specification that the loans have, joined by +; reference if none; all if it has no flags."}
      - {name: vintage_months, data_type: integer, description: The vintage at which it is given. Null for a model without vintage.}
      - {name: status, data_type: varchar, description: "ok, warning (usable, with a caveat), fell_back, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}
      - {name: fitted_specification, data_type: varchar, description: The specification whose estimates are used.}
      - {name: fitted_segment, data_type: varchar, description: The segment on which it was fitted.}

  - name: hazard_ratios
    description: >
      One row per specification, segment, move and term: the factor by which a unit of the term multiplies the
      intensity.
    constraints: [{type: primary_key, columns: [specification, segment, from_state, to_state, term]}]
    columns:
      - {name: specification, data_type: varchar, description: "The model, from the seed migration_specifications."}
      - {name: segment, data_type: varchar, description: "The lender, region or country; all is the whole book."}
      - {name: from_state, data_type: varchar, description: The state left.}
      - {name: to_state, data_type: varchar, description: The state entered.}
      - {name: term, data_type: varchar, description: The covariate.}
      - {name: hazard_ratio, data_type: double, description: "exp of the coefficient. For a flag, its whole effect at vintage_months, interactions included."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: vintage_months, data_type: integer, description: "For a flag, the mean vintage of the fit. Otherwise null."}

  - name: intensity_models
    description: >
      One row per specification, segment, loan group and move. The intensity at vintage v is exp(intercept +
      vintage * v + vintage_squared * v^2), with v held within the vintages seen.
    constraints: [{type: primary_key, columns: [specification, segment, loan_group, from_state, to_state]}]
    columns:
      - {name: specification, data_type: varchar, description: "The model, from the seed migration_specifications."}
      - {name: segment, data_type: varchar, description: "The lender, region or country; all is the whole book."}
      - {name: loan_group, data_type: varchar, description: "The flags of the specification that the loans have, joined by +; reference if none; all if it has no flags."}
      - {name: from_state, data_type: varchar, description: The state left.}
      - {name: to_state, data_type: varchar, description: The state entered.}
      - {name: estimator, data_type: varchar, description: panel or duration.}
      - {name: can_score, data_type: boolean, description: "Whether the cell has estimates of its own that can score a loan. If not, the coefficients are null."}
      - {name: intercept, data_type: double, description: "The log intensity at a vintage of zero. Null, and the intensity zero, for a move never seen."}
      - {name: vintage, data_type: double, description: "The coefficient of vintage, in months."}
      - {name: vintage_squared, data_type: double, description: The coefficient of its square.}
      - {name: min_vintage_months, data_type: integer, description: The youngest vintage seen in from_state.}
      - {name: max_vintage_months, data_type: integer, description: The oldest.}
      - {name: n_events, data_type: bigint, description: Moves seen in the cell.}
      - {name: status, data_type: varchar, description: "ok, warning (usable, with a caveat), fell_back, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: default_curves
    description: >
      One row per specification without covariates, segment, estimator, starting state and horizon. Prepayment
      is censored, so this is the risk of a loan that stays on the book.
    constraints: [{type: primary_key, columns: [specification, segment, estimator, from_state, horizon_months]}]
    columns:
      - {name: specification, data_type: varchar, description: "The model, from the seed migration_specifications."}
      - {name: segment, data_type: varchar, description: "The lender, region or country; all is the whole book."}
      - {name: estimator, data_type: varchar, description: "panel, duration or cohort. The cohort estimator has whole numbers of windows only."}
      - {name: from_state, data_type: varchar, description: performing or impaired.}
      - {name: horizon_months, data_type: integer, description: Months ahead.}
      - {name: default_probability, data_type: double, description: The probability of default by then.}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: survival, data_type: double, description: 1 - default_probability.}
      - {name: interval_method, data_type: varchar, description: bootstrap (resamples of loans) or delta.}
      - {name: status, data_type: varchar, description: "ok, warning (usable, with a caveat), fell_back, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}
      - {name: fitted_specification, data_type: varchar, description: The specification whose estimates are used.}
      - {name: fitted_segment, data_type: varchar, description: The segment on which it was fitted.}

  - name: default_by_vintage
    description: >
      One row per specification with vintage, segment, loan group and vintage seen: the default probability of
      a performing loan.
    constraints: [{type: primary_key, columns: [specification, segment, loan_group, vintage_months]}]
    columns:
      - {name: specification, data_type: varchar, description: "The model, from the seed migration_specifications."}
      - {name: segment, data_type: varchar, description: "The lender, region or country; all is the whole book."}
      - {name: loan_group, data_type: varchar, description: "The flags of the specification that the loans have, joined by +; reference if none; all if it has no flags."}
      - {name: vintage_months, data_type: integer, description: "Months since the contract, at the start of the horizon."}
      - {name: horizon_months, data_type: integer, description: Months ahead.}
      - {name: default_probability, data_type: double, description: The probability of default by then.}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: status, data_type: varchar, description: ok or warning; fell_back or not_converged where a pooled model stands in. intensity_models says why.}
      - {name: fitted_specification, data_type: varchar, description: The specification whose estimates are used.}
      - {name: fitted_segment, data_type: varchar, description: The segment on which it was fitted.}
