models:
  - name: arrears_sample
    description: >
      One row per kind of loan, borrower who reports on arrears, and implicate, in every wave. It is the
      sample of the arrears logit and the scan.
    data_tests:
      - unique_key: {arguments: {columns: [kind, household_id, implicate]}}
    columns:
      - {name: kind, data_type: varchar, description: mortgage or consumer.}
      - {name: household_id, data_type: varchar, description: The household.}
      - {name: implicate, data_type: integer, description: The number of the imputed copy of the household. It is 1 in a survey with no imputation.}
      - {name: survey_year, data_type: integer, description: The wave.}
      - {name: weight, data_type: double, description: "The survey weight over the number of implicates, so that it can be summed over all rows."}
      - {name: in_arrears, data_type: boolean, description: Whether it is in arrears on this kind of loan.}
      - {name: is_vulnerable, data_type: boolean, description: Whether dsecti reaches its limit.}
      - {name: dsecti, data_type: double, description: "Debt service and essential spending over gross income, as surveyed and without ageing."}
      - {name: dsti_disposable, data_type: double, description: Debt service over disposable income.}
      - {name: tercile, data_type: integer, description: "The household's income tercile in its wave, adjusted for household size. 1 is the lowest."}
      - {name: gdp_growth, data_type: double, description: The growth of the country's GDP in the survey year.}
      - {name: unemployment_pct, data_type: double, description: The country's average unemployment rate in the survey year.}

  - name: arrears_probabilities
    description: >
      One row per kind of loan: the probabilities of arrears that the capital stress uses as PDs.
    constraints: [{type: primary_key, columns: [kind]}]
    columns:
      - {name: kind, data_type: varchar, description: mortgage or consumer.}
      - {name: pd_unflagged, data_type: double, description: The mean probability of arrears that is predicted if no household is vulnerable.}
      - {name: pd_flagged, data_type: double, description: The mean probability of arrears that is predicted if every household is vulnerable.}
      - {name: pd_unflagged_std_error, data_type: double, description: "The standard error of pd_unflagged, by the delta method."}
      - {name: pd_flagged_std_error, data_type: double, description: "The standard error of pd_flagged, by the delta method."}
      - {name: source, data_type: varchar, description: "fitted, or seed where household_credit_risk stands in."}
      - {name: reason, data_type: varchar, description: "Why the seed stands in, or the fit's caveat."}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}

  - name: cut_off_scan
    description: >
      One row per kind of loan, ratio and cut-off: how well a flag at that cut-off explains arrears.
    constraints: [{type: primary_key, columns: [kind, ratio, cut_off]}]
    columns:
      - {name: kind, data_type: varchar, description: mortgage or consumer.}
      - {name: ratio, data_type: varchar, description: dsecti or dsti_disposable.}
      - {name: cut_off, data_type: double, description: A household is flagged from this ratio.}
      - {name: flagged_share, data_type: double, description: The share of borrowers flagged.}
      - {name: log_likelihood, data_type: double, description: "The logit's log-likelihood, with weights that sum to the number of households."}
      - {name: log_odds_ratio, data_type: double, description: The flag's coefficient.}
      - {name: status, data_type: varchar, description: The fit's status.}
      - {name: reason, data_type: varchar, description: Why it is not ok.}
      - {name: is_best, data_type: boolean, description: Whether this cut-off has the highest likelihood for the kind and ratio.}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}

  - name: bank_capital
    description: >
      One row per scenario, price correction and bank.
    constraints: [{type: primary_key, columns: [scenario, price_correction, bank_id]}]
    columns:
      - {name: scenario, data_type: varchar, description: A row of stress_scenarios.}
      - {name: price_correction, data_type: varchar, description: "none, assumed (the price_correction variable) or overvaluation (back to fundamental value)."}
      - {name: bank_id, data_type: varchar, description: The bank.}
      - {name: price_fall, data_type: double, description: The fall in house prices.}
      - {name: mortgage_initial_pd, data_type: double, description: "The bank's own mortgage PD, else the survey's under the initial scenario."}
      - {name: mortgage_stressed_pd, data_type: double, description: The mortgage PD under the scenario.}
      - {name: mortgage_stressed_lgd, data_type: double, description: The mortgage LGD under the stress.}
      - {name: mortgage_loss, data_type: double, description: The rise in expected loss on mortgage loans.}
      - {name: consumer_initial_pd, data_type: double, description: "The bank's own consumer PD, else the survey's under the initial scenario."}
      - {name: consumer_stressed_pd, data_type: double, description: The consumer PD under the scenario.}
      - {name: consumer_stressed_lgd, data_type: double, description: The consumer LGD under the stress.}
      - {name: consumer_loss, data_type: double, description: The rise in expected loss on consumer loans.}
      - {name: loss, data_type: double, description: The sum of mortgage_loss and consumer_loss. It is negative if the scenario is milder than the starting point.}
      - {name: risk_weighted_assets, data_type: double, description: "The bank's reported risk-weighted assets, which are held fixed."}
      - {name: depletion_bp, data_type: double, description: Loss in basis points of risk-weighted assets.}
      - {name: cet1, data_type: double, description: Capital as reported.}
      - {name: stressed_cet1_ratio, data_type: double, description: "Capital after the loss, over risk-weighted assets."}
      - {name: scenario_set, data_type: varchar, description: The set that the scenario comes from.}
      - {name: reason, data_type: varchar, description: Why a figure is null or doubtful.}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}

  - name: total_capital
    description: >
      One row per scenario and price correction, over all banks. A total is null if any bank's figure is.
    constraints: [{type: primary_key, columns: [scenario, price_correction]}]
    columns:
      - {name: scenario, data_type: varchar, description: A row of stress_scenarios.}
      - {name: price_correction, data_type: varchar, description: "none, assumed (the price_correction variable) or overvaluation (back to fundamental value)."}
      - {name: price_fall, data_type: double, description: The fall in house prices.}
      - {name: n_banks, data_type: bigint, description: Banks summed.}
      - {name: mortgage_loss, data_type: double, description: The rise in expected loss on mortgages.}
      - {name: consumer_loss, data_type: double, description: The rise in expected loss on consumer loans.}
      - {name: loss, data_type: double, description: The sum of mortgage_loss and consumer_loss.}
      - {name: risk_weighted_assets, data_type: double, description: The total risk-weighted assets of the banks.}
      - {name: depletion_bp, data_type: double, description: Loss in basis points of risk-weighted assets.}
      - {name: worst_depletion_bp, data_type: double, description: "The largest depletion of capital at any one bank, in basis points."}
      - {name: cet1, data_type: double, description: Capital as reported.}
      - {name: stressed_cet1_ratio, data_type: double, description: "Capital after the loss, over risk-weighted assets."}
      - {name: scenario_set, data_type: varchar, description: The set that the scenario comes from.}
      - {name: reason, data_type: varchar, description: Why a figure is null or doubtful.}
      - {name: assumed_items, data_type: varchar, description: What the row rests on that is assumed and not observed.}
