models:
  - name: loan_scores
    description: >
      One row per live loan: what goes into its expected loss, and the model that scores it.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: month, data_type: date, description: "The loan's last report, from which the horizon runs."}
      - {name: state, data_type: varchar, description: The last known state.}
      - {name: state_month, data_type: date, description: The month in which that state was reported.}
      - {name: exposure, data_type: double, description: The last reported balance.}
      - {name: indexed_value, data_type: double, description: "The loan's share of the property, indexed to the last report."}
      - {name: indexed_value_quarter, data_type: date, description: The quarter of the index used.}
      - {name: cost_share, data_type: double, description: "The cost of repossession over the balance, from the seed migration_costs."}
      - {name: occupancy, data_type: varchar, description: "owner_occupied, buy_to_let or unknown."}
      - {name: vintage_months, data_type: integer, description: Months since the contract.}
      - {name: fitted_specification, data_type: varchar, description: The specification whose estimates are used.}
      - {name: fitted_segment, data_type: varchar, description: The segment on which it was fitted.}
      - {name: loan_group, data_type: varchar, description: "The loan's group in that model, as in intensity_models."}
      - {name: model_status, data_type: varchar, description: "ok, warning, fell_back (on a later model of the scoring order), in_default or not_scored."}
      - {name: model_reason, data_type: varchar, description: "Why the first model of the scoring order was not used, or the caveat on the one that was."}
      - {name: performing_to_impaired, data_type: double, description: "The intensity of impairment at this vintage, per month."}
      - {name: impaired_to_performing, data_type: double, description: The intensity of cure.}
      - {name: impaired_to_default, data_type: double, description: The intensity of default once impaired.}
      - {name: null_reason, data_type: varchar, description: "Why there is no loss: no_balance, no_state, no_model, no_property_value, no_price_index or no_cost."}

  - name: yearly_losses
    description: >
      One row per live loan, scenario and year of the horizon.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, scenario, horizon_year]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: scenario, data_type: varchar, description: "The path of house prices, from the seed migration_price_scenarios."}
      - {name: horizon_year, data_type: integer, description: "The year, from 1."}
      - {name: cumulative_probability, data_type: double, description: The probability of default by the year's end.}
      - {name: marginal_probability, data_type: double, description: The probability of default within the year.}
      - {name: collateral_value, data_type: double, description: The loan's share of the property at the year's end.}
      - {name: lgd, data_type: double, description: "Negative equity plus cost, over the balance, and at most 1."}
      - {name: expected_loss, data_type: double, description: marginal_probability * exposure * lgd.}
      - {name: netted_lgd, data_type: double, description: The LGD if the borrower's equity first pays the cost of repossession.}
      - {name: netted_loss, data_type: double, description: marginal_probability * exposure * netted_lgd.}

  - name: expected_losses
    description: >
      One row per live loan and scenario. A loan that cannot be valued has its exposure and a null_reason.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, scenario]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: scenario, data_type: varchar, description: "The path of house prices, from the seed migration_price_scenarios."}
      - {name: exposure, data_type: double, description: The last reported balance.}
      - {name: default_probability, data_type: double, description: The probability of default within the horizon; 1 for a loan already in default.}
      - {name: expected_loss, data_type: double, description: "The sum of its yearly_losses, undiscounted."}
      - {name: state, data_type: varchar, description: The last known state.}
      - {name: occupancy, data_type: varchar, description: "owner_occupied, buy_to_let or unknown."}
      - {name: fitted_specification, data_type: varchar, description: The specification whose estimates are used.}
      - {name: fitted_segment, data_type: varchar, description: The segment on which it was fitted.}
      - {name: model_status, data_type: varchar, description: "ok, warning, fell_back (on a later model of the scoring order), in_default or not_scored."}
      - {name: null_reason, data_type: varchar, description: "Why there is no loss: no_balance, no_state, no_model, no_property_value, no_price_index or no_cost."}
      - {name: netted_loss, data_type: double, description: The expected loss if the borrower's equity first pays the cost of repossession.}

  - name: book_losses
    description: >
      One row per scenario, lender and occupancy, with totals named all.
    constraints: [{type: primary_key, columns: [scenario, segment, occupancy]}]
    columns:
      - {name: scenario, data_type: varchar, description: "The path of house prices, from the seed migration_price_scenarios."}
      - {name: segment, data_type: varchar, description: "The lender, or all."}
      - {name: occupancy, data_type: varchar, description: "owner_occupied, buy_to_let, unknown or all."}
      - {name: n_loans, data_type: bigint, description: Live loans.}
      - {name: exposure, data_type: double, description: "The balance of the live loans, which is valued_exposure plus unvalued_exposure."}
      - {name: expected_loss, data_type: double, description: new_default_loss + defaulted_loss. Null if no loan could be valued.}
      - {name: loss_rate, data_type: double, description: expected_loss / valued_exposure.}
      - {name: share_of_loss, data_type: double, description: This occupancy's share of the segment's expected loss.}
      - {name: new_default_loss, data_type: double, description: The loss on loans not yet in default.}
      - {name: defaulted_loss, data_type: double, description: The loss on loans already in default.}
      - {name: defaulted_exposure, data_type: double, description: The balance of the valued loans already in default.}
      - {name: valued_exposure, data_type: double, description: The balance of the loans that have an expected loss.}
      - {name: n_unvalued, data_type: bigint, description: The number of loans that have no expected loss.}
      - {name: unvalued_exposure, data_type: double, description: "The balance of the loans that have no expected loss, where it is known."}
      - {name: netted_loss, data_type: double, description: The expected loss if each borrower's equity first pays the cost of repossession.}
      - {name: netted_loss_rate, data_type: double, description: netted_loss / valued_exposure.}
      - {name: floor_share, data_type: double, description: The share of expected_loss that arises only because the study floors negative equity at zero before adding costs.}
      - {name: performing_pd, data_type: double, description: "The mean default probability over the horizon of today's performing loans, as scored. default_curves gives that of an average month in the book's whole history."}
