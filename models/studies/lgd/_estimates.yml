models:
  - name: lgd_thresholds
    description: >
      One row per variant, form and split: the original LTV at which confiscation LGD changes regime.
    constraints: [{type: primary_key, columns: [variant, form, split_order]}]
    columns:
      - {name: variant, data_type: varchar, description: The row of lgd_variants.}
      - {name: form, data_type: varchar, description: "What changes at the threshold: intercept, or all coefficients."}
      - {name: split_order, data_type: integer, description: "1 for the first threshold, and 2 for the second, which is found with the first held fixed."}
      - {name: threshold, data_type: double, description: "The highest LTV of the lower regime, as a fraction."}
      - {name: conf_low, data_type: double, description: "Lower end of the likelihood-ratio interval, robust to heteroskedasticity."}
      - {name: conf_high, data_type: double, description: Upper end of that interval.}
      - {name: p_value, data_type: double, description: Bootstrap p-value for no threshold beyond the earlier ones. It takes loans as independent.}
      - {name: plain_conf_low, data_type: double, description: Lower end of the interval under constant variance.}
      - {name: plain_conf_high, data_type: double, description: Upper end of that interval.}
      - {name: status, data_type: varchar, description: "ok, warning or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}
      - {name: n_obs, data_type: bigint, description: Loans used.}
      - {name: n_below, data_type: bigint, description: The number of loans at or under the threshold.}
      - {name: ssr_before, data_type: double, description: The sum of squared residuals without this split.}
      - {name: ssr, data_type: double, description: The sum of squared residuals with this split.}

  - name: lgd_threshold_profiles
    description: >
      One row per variant, form, split and LTV searched.
    constraints: [{type: primary_key, columns: [variant, form, split_order, ltv]}]
    columns:
      - {name: variant, data_type: varchar, description: The row of lgd_variants.}
      - {name: form, data_type: varchar, description: "What changes at the threshold: intercept, or all coefficients."}
      - {name: split_order, data_type: integer, description: "1 for the first threshold, 2 for the second with the first held."}
      - {name: ltv, data_type: double, description: The candidate threshold.}
      - {name: n_below, data_type: bigint, description: Loans at or under it.}
      - {name: ssr, data_type: double, description: The sum of squared residuals with a split there.}
      - {name: lr, data_type: double, description: The robust likelihood ratio against the best split. The 95% interval accepts under 7.35.}
      - {name: lr_plain, data_type: double, description: The likelihood ratio if the variance is taken to be constant.}

  - name: lgd_r2_shares
    description: >
      One row per fit and group of terms: the group's Shapley share of R2. A group with no usable term has no
      row.
    constraints: [{type: primary_key, columns: [study, specification, segment, share_group]}]
    columns:
      - {name: study, data_type: varchar, description: The study.}
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: segment, data_type: varchar, description: The variant or subsample.}
      - {name: share_group, data_type: varchar, description: "The group, from lgd_terms."}
      - {name: share, data_type: double, description: The group's share of the R2 that all the terms add to any fixed effects.}
      - {name: r2_gain, data_type: double, description: "The group's mean gain in R2, over every order in which the groups could enter."}

  - name: lgd_missing_values
    description: >
      One row per fit and variable that some rows of its sample lack. A row can lack several.
    constraints: [{type: primary_key, columns: [study, specification, segment, variable]}]
    columns:
      - {name: study, data_type: varchar, description: The study.}
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: segment, data_type: varchar, description: The variant or subsample.}
      - {name: variable, data_type: varchar, description: "The column, or the term if it is a product of two."}
      - {name: n_rows, data_type: bigint, description: "Rows that lack it, and so were left out."}

  - name: lgd_price_term_errors
    description: >
      One row per fit and term made from house prices or GDP: errors that allow for loans of the same period sharing
      one economy. Use these in place of the papers' errors, which are in estimates.coefficients.
    constraints: [{type: primary_key, columns: [study, specification, segment, term]}]
    columns:
      - {name: study, data_type: varchar, description: The study.}
      - {name: specification, data_type: varchar, description: The regression.}
      - {name: segment, data_type: varchar, description: The variant or subsample.}
      - {name: term, data_type: varchar, description: The regressor.}
      - {name: estimate, data_type: double, description: "The coefficient, as in estimates.coefficients."}
      - {name: std_error, data_type: double, description: "The largest of the paper's error and the jackknife errors over quarters, years and pairs of years of origination."}
      - {name: p_value, data_type: double, description: "Two-sided, against zero."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: paper_std_error, data_type: double, description: The error in estimates.coefficients.}
      - {name: n_years, data_type: integer, description: Years of origination in the sample.}
      - {name: reason, data_type: varchar, description: Why there is no error.}
