models:
  - name: lgd_collateral_sample
    description: >
      One row per variant and default: the sample of the collateral_lgd regressions, with regressors as of
      origination. A regression leaves out the rows that lack one of its variables.
    data_tests:
      - unique_key: {arguments: {columns: [variant, lender_id, loan_id]}}
    columns:
      - {name: variant, data_type: varchar, description: The row of lgd_variants.}
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: The loan.}
      - {name: lgd, data_type: double, description: The confiscation LGD.}
      - {name: null_reason, data_type: varchar, description: Why lgd is null.}
      - {name: default_month, data_type: date, description: The month of default.}
      - {name: is_overdue_derived, data_type: boolean, description: Whether the default rests on an overdue amount derived from missed instalments.}
      - {name: is_at_first_report, data_type: boolean, description: Whether the loan was already in default when first reported.}
      - {name: origination_quarter, data_type: date, description: The quarter of origination.}
      - {name: vintage_year, data_type: integer, description: The year of origination.}
      - {name: country, data_type: varchar, description: The property's country.}
      - {name: region, data_type: varchar, description: The property's region.}
      - {name: cycle_geo, data_type: varchar, description: The place whose index gave the house price history.}
      - {name: hpa_q1, data_type: double, description: Annualised quarterly house price growth 1 quarter before origination.}
      - {name: hpa_q4, data_type: double, description: Annualised quarterly house price growth 4 quarters before origination.}
      - {name: hpa_q8, data_type: double, description: Annualised quarterly house price growth 8 quarters before origination.}
      - {name: hpa_q12, data_type: double, description: Annualised quarterly house price growth 12 quarters before origination.}
      - {name: hpa_q16, data_type: double, description: Annualised quarterly house price growth 16 quarters before origination.}
      - {name: hpa_q20, data_type: double, description: Annualised quarterly house price growth 20 quarters before origination.}
      - {name: hpa_q24, data_type: double, description: Annualised quarterly house price growth 24 quarters before origination.}
      - {name: original_ltv, data_type: double, description: LTV at origination.}
      - {name: ltv_pct, data_type: double, description: "The LTV at origination, in percent."}
      - {name: ltv_band, data_type: varchar, description: "The band of original LTV, from ltv_bands."}
      - {name: borrower_age, data_type: integer, description: The first borrower's age at origination.}
      - {name: n_lenders, data_type: integer, description: Lenders to which the first borrower owed anything.}
      - {name: n_products, data_type: integer, description: Kinds of credit that the first borrower held.}
      - {name: housing_debt_share, data_type: double, description: Mortgages over all that the first borrower owed.}
      - {name: original_amount, data_type: double, description: The amount granted; a construction loan's peak.}
      - {name: term_months, data_type: integer, description: The contract's term.}
      - {name: term_band, data_type: varchar, description: "The band of the loan's term, from lgd_term_bands."}
      - {name: has_other_guarantee, data_type: boolean, description: Whether more than the property secures the loan.}
      - {name: gdp_geo, data_type: varchar, description: The nearest place with GDP per head.}
      - {name: gdp_per_capita, data_type: double, description: GDP per head there.}
      - {name: gdp_per_capita_growth, data_type: double, description: The growth of GDP per head over the year before.}
      - {name: interest_rate, data_type: double, description: The note rate.}
      - {name: credit_score, data_type: double, description: The credit score at origination.}
      - {name: rate_type, data_type: varchar, description: "fixed, tracker or variable."}
      - {name: buyer_type, data_type: varchar, description: "first_time, buy_to_let or other."}
      - {name: purpose, data_type: varchar, description: What the loan is for.}
      - {name: property_type, data_type: varchar, description: The kind of property.}

  - name: lgd_realised_sample
    description: >
      One row per subsample and finished workout: the sample of the housing_cycle_lgd regressions, with
      regressors as of origination. Filter on segment, since a loan is in several.
    data_tests:
      - unique_key: {arguments: {columns: [segment, lender_id, loan_id]}}
    columns:
      - {name: segment, data_type: varchar, description: The row of lgd_subsamples; all holds every realised loss.}
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: The loan.}
      - {name: lgd, data_type: double, description: Realised loss over the original amount.}
      - {name: loss_over_exposure, data_type: double, description: Realised loss over the balance at default.}
      - {name: default_month, data_type: date, description: The month of default.}
      - {name: current_ltv, data_type: double, description: The indexed LTV at default.}
      - {name: origination_quarter, data_type: date, description: The quarter of origination.}
      - {name: cycle_geo, data_type: varchar, description: The place whose index gave the house price history.}
      - {name: foreclosure_source, data_type: varchar, description: "series, observed_in_region or observed_in_country."}
      - {name: country, data_type: varchar, description: The property's country.}
      - {name: region, data_type: varchar, description: The property's region.}
      - {name: vintage_year, data_type: integer, description: The year of origination.}
      - {name: original_ltv, data_type: double, description: LTV at origination.}
      - {name: ltv_pct, data_type: double, description: "The LTV at origination, in percent."}
      - {name: ltv_band, data_type: varchar, description: "The band of original LTV, from ltv_bands."}
      - {name: original_amount, data_type: double, description: The amount granted; a construction loan's peak.}
      - {name: amount_10k, data_type: double, description: "The original amount, in ten thousands."}
      - {name: interest_rate_pct, data_type: double, description: The note rate in percent.}
      - {name: term_months, data_type: integer, description: The contract's term.}
      - {name: credit_score, data_type: double, description: The credit score at origination.}
      - {name: borrower_age, data_type: integer, description: The first borrower's age at origination.}
      - {name: buyer_type, data_type: varchar, description: "first_time, buy_to_let or other."}
      - {name: purpose, data_type: varchar, description: What the loan is for.}
      - {name: property_type, data_type: varchar, description: The kind of property.}
      - {name: rate_type, data_type: varchar, description: "fixed, tracker or variable."}
      - {name: is_fixed_rate, data_type: boolean, description: Whether the rate is fixed for the whole term.}
      - {name: is_adjustable, data_type: boolean, description: Whether the rate can change during the term.}
      - {name: first_reset_years, data_type: integer, description: An adjustable loan's fixed period in whole years; 0 for any other loan.}
      - {name: is_interest_only, data_type: boolean, description: Whether the loan pays interest only.}
      - {name: is_balloon, data_type: boolean, description: Whether it ends in a balloon payment.}
      - {name: is_low_documentation, data_type: boolean, description: Whether it was granted on reduced documents.}
      - {name: has_second_lien, data_type: boolean, description: Whether the property has a second lien.}
      - {name: has_other_guarantee, data_type: boolean, description: Whether more than the property secures the loan.}
      - {name: foreclosure_months, data_type: double, description: The region's foreclosure timeline.}
      - {name: volatility_10y, data_type: double, description: Standard deviation of annualised quarterly house price growth over ten years.}
      - {name: hpa_0, data_type: double, description: Nominal house price growth over the year to origination.}
      - {name: hpa_lag1, data_type: double, description: Nominal house price growth in the year that ended 1 year before origination.}
      - {name: hpa_lag2, data_type: double, description: Nominal house price growth in the year that ended 2 years before origination.}
      - {name: hpa_lag3, data_type: double, description: Nominal house price growth in the year that ended 3 years before origination.}
      - {name: hpa_lag4, data_type: double, description: Nominal house price growth in the year that ended 4 years before origination.}
      - {name: hpa_lag5, data_type: double, description: Nominal house price growth in the year that ended 5 years before origination.}
      - {name: hpa_lag6, data_type: double, description: Nominal house price growth in the year that ended 6 years before origination.}
