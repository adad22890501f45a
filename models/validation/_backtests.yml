models:
  - name: backtests
    description: >
      One row per model, segment and statistic: the model fitted up to the cut-off and judged after it, beside a naive
      benchmark.
    constraints: [{type: primary_key, columns: [model, segment, statistic]}]
    columns:
      - {name: model, data_type: varchar, description: The study and its specification.}
      - {name: segment, data_type: varchar, description: "all, or a lender if there are several."}
      - {name: statistic, data_type: varchar, description: "For a PD, jeffreys, brier, auc, auc_performing or psi. For an LGD, t_test, rmse, mae or gauc."}
      - {name: value, data_type: double, description: "The statistic. For jeffreys and t_test, the mean prediction."}
      - {name: benchmark_value, data_type: double, description: "The statistic for the naive benchmark, which is the default rate of the window before the cut-off or the mean LGD known then."}
      - {name: p_value, data_type: double, description: "One-sided. Small when the model underestimates, or ranks worse than in development."}
      - {name: benchmark_p_value, data_type: double, description: The p-value of the same test on the benchmark.}
      - {name: observed_value, data_type: double, description: "For jeffreys and t_test, the default rate or the mean LGD that came about."}
      - {name: development_value, data_type: double, description: "For an AUC, its value before the cut-off."}
      - {name: beats_benchmark, data_type: boolean, description: Whether the model does better than the benchmark on this statistic.}
      - {name: kind, data_type: varchar, description: pd or lgd.}
      - {name: outcome, data_type: varchar, description: What is predicted. Only models of one outcome can be compared.}
      - {name: cut_off_month, data_type: date, description: The last month that the fit saw.}
      - {name: n_obs, data_type: bigint, description: Loans or losses judged.}
      - {name: n_unscored, data_type: bigint, description: The number of loans or losses left out because the model could not score them.}
      - {name: status, data_type: varchar, description: "ok, warning, not_estimable (on these data) or not_testable (on any)."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: backtest_grades
    description: >
      One row per PD model, segment and grade that holds a loan.
    constraints: [{type: primary_key, columns: [model, segment, grade]}]
    columns:
      - {name: model, data_type: varchar, description: The study and its specification.}
      - {name: segment, data_type: varchar, description: "A lender, or all."}
      - {name: grade, data_type: varchar, description: From the seed pd_grades.}
      - {name: max_pd, data_type: double, description: The grade's highest PD.}
      - {name: n_loans, data_type: bigint, description: Loans at the cut-off.}
      - {name: n_defaults, data_type: bigint, description: The number of loans that defaulted within the horizon.}
      - {name: predicted_rate, data_type: double, description: The mean PD of the loans in the grade.}
      - {name: observed_rate, data_type: double, description: n_defaults over n_loans.}
      - {name: benchmark_rate, data_type: double, description: The grade's default rate in the window before the cut-off.}
      - {name: p_value, data_type: double, description: The Jeffreys test. Small when the PD is too low.}
      - {name: reason, data_type: varchar, description: Why there is no test.}

  - name: backtest_ltv_bands
    description: >
      One row per LGD model and band of original LTV, over the losses after the cut-off.
    constraints: [{type: primary_key, columns: [model, ltv_band]}]
    columns:
      - {name: model, data_type: varchar, description: The study and its specification.}
      - {name: ltv_band, data_type: varchar, description: "From the seed ltv_bands, or unknown."}
      - {name: n_losses, data_type: bigint, description: Losses judged.}
      - {name: predicted_lgd, data_type: double, description: The mean prediction.}
      - {name: observed_lgd, data_type: double, description: The mean outcome.}
      - {name: mean_error, data_type: double, description: Observed less predicted.}
      - {name: benchmark_error, data_type: double, description: Observed less the mean LGD known at the cut-off.}
      - {name: p_value, data_type: double, description: The one-sided paired t-test. Null for a single loss.}

  - name: backtest_coefficients
    description: >
      One row per model, segment and term, as fitted at the cut-off.
    constraints: [{type: primary_key, columns: [model, segment, term]}]
    columns:
      - {name: model, data_type: varchar, description: The study and its specification.}
      - {name: segment, data_type: varchar, description: The sample fitted.}
      - {name: term, data_type: varchar, description: The regressor or parameter.}
      - {name: estimate, data_type: double, description: The point estimate.}
      - {name: std_error, data_type: double, description: The standard error of the estimate.}

  - name: backtest_cut_offs
    description: >
      One row per kind of outcome: its cut-off, and how the losses fall about it.
    constraints: [{type: primary_key, columns: [measure]}]
    columns:
      - {name: measure, data_type: varchar, description: "pd, confiscation or realised."}
      - {name: cut_off_month, data_type: date, description: The last month that a fit may see.}
      - {name: n_development, data_type: bigint, description: Losses known by then and fitted.}
      - {name: n_test, data_type: bigint, description: Losses known later.}
      - {name: n_unsettled, data_type: bigint, description: "Losses known by then but left out, on construction loans and shared properties."}
      - {name: n_undated, data_type: bigint, description: Losses left out because the end of the workout has no date.}
