models:
  - name: lgd_model_terms
    description: >
      One row per scoring model and term: all that is needed to score a loan elsewhere.
    constraints: [{type: primary_key, columns: [model, term]}]
    columns:
      - {name: model, data_type: varchar, description: "fitted, fitted_on_exposure, current_ltv, published or published_without_cycle."}
      - {name: term, data_type: varchar, description: The term.}
      - {name: column_name, data_type: varchar, description: The column of lgd.realised_sample that it is made from.}
      - {name: kind, data_type: varchar, description: "How it is made, as in lgd_terms, or intercept."}
      - {name: level, data_type: varchar, description: The category or cut that the kind needs.}
      - {name: times, data_type: varchar, description: A column that it is multiplied by.}
      - {name: estimate, data_type: double, description: The coefficient.}
      - {name: mean, data_type: double, description: "The term's mean in the model's sample, which stands in where a loan lacks it."}

  - name: lgd_scenarios
    description: >
      One row per model and path of house prices before origination: the LGD of a loan that is at the model's
      means in all else.
    constraints: [{type: primary_key, columns: [model, scenario]}]
    columns:
      - {name: model, data_type: varchar, description: published or fitted.}
      - {name: scenario, data_type: varchar, description: The row of lgd_price_scenarios.}
      - {name: lgd, data_type: double, description: Loss over the original amount.}
      - {name: difference_from_base, data_type: double, description: "The difference from the base scenario, lukewarm by default."}
      - {name: reported_lgd, data_type: double, description: "What the study prints for the published model, for a loan that it does not describe."}

  - name: lgd_loan_scores
    description: >
      One row per mortgage: its LGD as at origination under each model, unclipped. Loans that have left are
      scored too, for the history of risk weights.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: The loan.}
      - {name: is_live, data_type: boolean, description: Whether it is on the book at its lender's last report.}
      - {name: origination_quarter, data_type: date, description: The quarter of origination.}
      - {name: lgd_fitted, data_type: double, description: "Loss over the original amount, by the fitted model. Null if none could be fitted."}
      - {name: lgd_fitted_on_exposure, data_type: double, description: "Loss over exposure, by the same regressors."}
      - {name: lgd_published, data_type: double, description: "Loss over the original amount, by the published model."}
      - {name: lgd_published_without_cycle, data_type: double, description: "Loss over the original amount, by the published model that leaves out house prices."}
      - {name: fitted_terms_at_mean, data_type: varchar, description: "Terms of the fitted model that the loan lacks, and that were held at their means."}
      - {name: published_terms_at_mean, data_type: varchar, description: "The terms of the published model that the loan lacks, and that were held at their means."}

  - name: lgd_risk_weights
    description: >
      One row per quarter of origination (today's live loans) and per quarter of reporting (the loans live
      then). Means are weighted by balance, over loans not in default.
    constraints: [{type: primary_key, columns: [dated_by, quarter]}]
    columns:
      - {name: dated_by, data_type: varchar, description: origination or reporting.}
      - {name: quarter, data_type: date, description: The quarter.}
      - {name: n_loans, data_type: bigint, description: Loans compared.}
      - {name: exposure, data_type: double, description: The balance of the loans compared.}
      - {name: current_ltv, data_type: double, description: The mean indexed LTV of the loans compared.}
      - {name: lgd_origination, data_type: double, description: "Mean LGD on a liquidation, before cures, cap and floor, under the model fitted on what was known at origination."}
      - {name: risk_weight_origination, data_type: double, description: "The IRB risk weight under that model, with each loan's LGD capped, reduced for cures and floored."}
      - {name: lgd_current_ltv, data_type: double, description: "Mean LGD on a liquidation, before cures, cap and floor, under the current-LTV model."}
      - {name: risk_weight_current_ltv, data_type: double, description: "The IRB risk weight under that model, with each loan's LGD capped, reduced for cures and floored."}
      - {name: lgd_published, data_type: double, description: "Mean LGD on a liquidation, before cures, cap and floor, under the published model."}
      - {name: risk_weight_published, data_type: double, description: "The IRB risk weight under that model, with each loan's LGD capped, reduced for cures and floored."}
      - {name: default_probability, data_type: double, description: The PD behind every risk weight.}
      - {name: n_without_current_ltv, data_type: bigint, description: Live loans left out because the current-LTV model cannot score them.}
      - {name: n_with_terms_at_mean, data_type: bigint, description: Loans compared that lack a term of the fitted model.}
      - {name: cure_rate, data_type: double, description: The share of defaults taken to end with no loss.}
      - {name: cure_rate_source, data_type: varchar, description: "observed, setting (irb_cure_rate), or too_few_defaults, in which case no cures are assumed."}
