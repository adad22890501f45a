models:
  - name: expected_lgd
    description: >
      One row per loan that had defaulted by the cut-off and cost level. It approximates LGD without a default
      date or a loss; see approximation_errors for how well.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, cost_share]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: cost_share, data_type: double, description: Workout costs as a share of the sale value.}
      - {name: elgd, data_type: double, description: "LGD averaged over the possible months of default, as a share of the exposure that selection_exposure names. Null if not estimable."}
      - {name: elgd_undivided, data_type: double, description: "The sum of weight times LGD, not divided by the sum of the weights."}
      - {name: first_month_share, data_type: double, description: The share of the weight that falls on the first possible month.}
      - {name: is_price_held, data_type: boolean, description: "Whether a sale with any weight falls past the end of the price index, and took its last value."}
      - {name: ltv_band, data_type: varchar, description: The band of original LTV in selection_bands.}
      - {name: pd_specification, data_type: varchar, description: "The fit behind the weights: default_with_selection, or default (no approval step)."}
      - {name: status, data_type: varchar, description: "ok, warning or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: monthly_default_weights
    description: >
      One row per defaulted loan and month in which it may have defaulted, for the first
      selection_detailed_loans loans in key order.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, age_months]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: age_months, data_type: integer, description: The loan's age at default.}
      - {name: weight, data_type: double, description: "The rise in PD over that month, or zero. Not divided by its sum."}
      - {name: sale_value, data_type: double, description: "What the collateral would fetch after the workout and the haircut, before costs."}
      - {name: exposure, data_type: double, description: What would be owed.}
      - {name: is_price_held, data_type: boolean, description: Whether the sale falls past the end of the price index.}

  - name: approximation_errors
    description: >
      One row per basis, cost level and LTV band: expected LGD against the truth, over loans with a realised
      loss. Each loan counts alike.
    constraints: [{type: primary_key, columns: [basis, cost_share, ltv_band]}]
    columns:
      - {name: basis, data_type: varchar, description: "What the realised loss is divided by: exposure_at_default (the balance then) or original_amount."}
      - {name: cost_share, data_type: double, description: Workout costs as a share of the sale value.}
      - {name: ltv_band, data_type: varchar, description: "A band of selection_bands, or all."}
      - {name: n_loans, data_type: bigint, description: Loans compared.}
      - {name: mean_elgd, data_type: double, description: The mean expected LGD of the loans compared.}
      - {name: mean_true_lgd, data_type: double, description: "The mean realised LGD of the loans compared, not clipped."}
      - {name: mean_error, data_type: double, description: The mean of expected less realised. Negative understates losses.}
      - {name: median_error, data_type: double, description: The median of expected less realised LGD.}
      - {name: mean_absolute_error, data_type: double, description: The mean size of the gap between expected and realised LGD.}
      - {name: rmse, data_type: double, description: The root mean square of the gap between expected and realised LGD.}
      - {name: rmse_of_mean, data_type: double, description: "The rmse of giving every loan mean_true_lgd, as a yardstick."}
      - {name: correlation, data_type: double, description: The correlation between expected and realised LGD.}
