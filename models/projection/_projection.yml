models:
  - name: projection_loans
    config: {alias: loans}
    description: >
      One row per live loan and scenario: its chance of default, its loss given default and its expected loss. A loan with no
      figures has a null_reason.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, scenario]}}
    columns:
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: loan_id, data_type: varchar, description: "The loan."}
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: state, data_type: varchar, description: "At its last report: current, cured (current, after a default), late_30, late_60 or default."}
      - {name: exposure, data_type: double, description: "Its last reported balance."}
      - {name: default_probability_12m, data_type: double, description: "The chance of a first default within 12 months, net of repayment. 1 for a loan in default."}
      - {name: default_probability_36m, data_type: double, description: "The same within 36 months."}
      - {name: default_probability_lifetime, data_type: double, description: "The same up to maturity."}
      - {name: lgd, data_type: double, description: "The loss on a default within 12 months, or on the present one, over the balance then. It is discounted to that date, and allows for cure and for a later default."}
      - {name: expected_loss_12m, data_type: double, description: "All that is lost after first defaults within 12 months, discounted to the reporting month."}
      - {name: expected_loss_lifetime, data_type: double, description: "All that is ever lost, discounted to the reporting month."}
      - {name: undiscounted_loss_lifetime, data_type: double, description: "The same, not discounted."}
      - {name: repayment_probability_12m, data_type: double, description: "The chance of repaying in full within 12 months without a default."}
      - {name: repayment_probability_36m, data_type: double, description: "The same within 36 months."}
      - {name: basis, data_type: varchar, description: "fitted if the book's own history stands behind both PD and LGD, partly_assumed if behind one, and assumed if behind neither."}
      - {name: null_reason, data_type: varchar, description: "Why it has no figures, and what would give it some."}

  - name: projection_drivers
    config: {alias: drivers}
    description: >
      One row per live loan: what the projection knew of it at the reporting month, and the PD that was expected at origination.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: loan_id, data_type: varchar, description: "The loan."}
      - {name: state, data_type: varchar, description: "As in projection.loans."}
      - {name: months_in_default, data_type: integer, description: "How long its present default has lasted. 0 if it is not in default."}
      - {name: current_ltv_pct, data_type: double, description: "Its balance and prior liens over the indexed value of its share of the property."}
      - {name: loan_age_months, data_type: integer, description: "Months since the contract."}
      - {name: remaining_months, data_type: integer, description: "Months to maturity."}
      - {name: rate_pct, data_type: double, description: "Its interest rate now. A floating loan with no reported rate has moved with the market."}
      - {name: discount_rate_pct, data_type: double, description: "The current rate where snapshots give one, and otherwise the note rate."}
      - {name: rate_incentive_pct, data_type: double, description: "Its rate less the market's."}
      - {name: current_debt_service_pct, data_type: double, description: "Debt service over gross income at its present rate. It starts from 30 where the loan has none."}
      - {name: price_growth_pct, data_type: double, description: "House price growth in its place over the last year."}
      - {name: unemployment_pct, data_type: double, description: "Unemployment in its place."}
      - {name: assumptions, data_type: varchar, description: "What was assumed because the loan lacks it."}
      - {name: origination_default_probability_12m, data_type: double, description: "The PD for the coming 12 months, had it kept to its schedule in the economy that was expected at origination."}
      - {name: origination_default_probability_lifetime, data_type: double, description: "The same for the rest of its life."}

  - name: projection_flows
    config: {alias: flows}
    description: >
      One row per scenario, lender and month, until the book has run off: expected balances by state and the flows between
      them. The opening balance less scheduled_principal, prepaid, repaid_in_default and liquidated is the closing balance.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, lender_id, month]}}
    columns:
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: month, data_type: date, description: "The month's first day. The first follows the reporting month."}
      - {name: opening_balance, data_type: double, description: "All balances at the month's start."}
      - {name: current_balance, data_type: double, description: "Under 30 days past due at the month's end, and not in default."}
      - {name: cured_balance, data_type: double, description: "The part of current_balance that has been in default."}
      - {name: late_30_balance, data_type: double, description: "30 to 59 days past due."}
      - {name: late_60_balance, data_type: double, description: "60 days past due or more, and not in default."}
      - {name: default_balance, data_type: double, description: "In default, which includes probation."}
      - {name: closing_balance, data_type: double, description: "The current, late and default balances together."}
      - {name: scheduled_principal, data_type: double, description: "Principal paid with instalments and at maturity."}
      - {name: prepaid, data_type: double, description: "Repaid early by loans that were not in default."}
      - {name: fell_behind, data_type: double, description: "Moved from current to late."}
      - {name: caught_up, data_type: double, description: "Moved from late to current."}
      - {name: new_defaults, data_type: double, description: "Entered default, for the first time or again."}
      - {name: new_defaults_from_arrears, data_type: double, description: "The part of new_defaults that was late before."}
      - {name: cured, data_type: double, description: "Left default and became current."}
      - {name: repaid_in_default, data_type: double, description: "Repaid in full while in default."}
      - {name: liquidated, data_type: double, description: "The debt of the loans whose property was sold or that were written off."}
      - {name: loss, data_type: double, description: "The loss on those loans."}
      - {name: discounted_loss, data_type: double, description: "That loss, discounted to the reporting month at each loan's rate."}

  - name: projection_evidence
    config: {alias: evidence}
    description: >
      One row per equation and term: its prior, its estimate, and how much of that came from the book.
    constraints: [{type: primary_key, columns: [equation, term]}]
    columns:
      - {name: equation, data_type: varchar, description: "The specification in estimates.fits."}
      - {name: term, data_type: varchar, description: "A row of projection_terms, a move's level, or the flag for a missing value."}
      - {name: prior, data_type: double, description: "The prior's mean, in log-odds a month."}
      - {name: prior_sd, data_type: double, description: "Its standard deviation. 0 fixes the term."}
      - {name: prior_source, data_type: varchar, description: "FHFA, assumed, or null where the prior only keeps the estimate near zero."}
      - {name: estimate, data_type: double, description: "The value that the projection uses."}
      - {name: std_error, data_type: double, description: "Its standard error."}
      - {name: share_from_book, data_type: double, description: "The share of the prior's variance that the book removed: 0 if the estimate is the prior, and near 1 if the book decided."}

  - name: projection_costs_in_use
    config: {alias: costs}
    description: >
      One row per country, and one with no country for the rest: the seed projection_costs, or the rows that an approved
      model was frozen with.
    data_tests:
      - unique_key: {arguments: {columns: ["coalesce(country, '')"]}}
    columns:
      - {name: country, data_type: varchar, description: Null for every country that has no row.}
      - {name: forced_sale_discount_pct, data_type: double, description: As in the seed.}
      - {name: sale_costs_pct, data_type: double, description: As in the seed.}
      - {name: carrying_costs_pct, data_type: double, description: As in the seed.}
      - {name: price_spread_pct, data_type: double, description: As in the seed.}

  - name: projection_model
    config: {alias: model}
    description: >
      One row: the model that scored the book.
    data_tests:
      - unique_key: {arguments: {columns: [document]}}
    columns:
      - {name: document, data_type: varchar, description: "The model as JSON, which lienhouse.projection.Model.from_json reads. It holds no loan."}

  - name: projection_backtests
    config: {alias: backtests}
    description: >
      One row per year-end, horizon, outcome and segment: what a model fitted on what was known then projected along the
      economy that followed, and what happened.
    constraints: [{type: primary_key, columns: [cut_off_month, horizon_months, outcome, segment]}]
    columns:
      - {name: cut_off_month, data_type: date, description: The last reported month of a year.}
      - {name: horizon_months, data_type: integer, description: 12 or 36.}
      - {name: outcome, data_type: varchar, description: "default or repayment (shares of the loans not in default), loss (on sales within the horizon, over the book's balance) or severity (the mean of those sales, given their dates)."}
      - {name: segment, data_type: varchar, description: "all, an arrears state, a lender as lender_id=NAME, or likewise a value of an own attribute that the seed segments names."}
      - {name: n_loans, data_type: bigint, description: "The loans or sales. In a large book, this is estimated from a sample."}
      - {name: predicted, data_type: double, description: The model's rate.}
      - {name: observed, data_type: double, description: The rate that followed. A loan that was sold counts until its sale.}
      - {name: benchmark, data_type: double, description: "The previous window's rate. For an arrears state it is the last year's roll-rate matrix, and for severity the mean known then."}
      - {name: auc, data_type: double, description: "How well the model ranked the loans: 0.5 is chance, and 1 is perfect."}
      - {name: challenger, data_type: double, description: "The rate from monotone boosted trees, for default within 12 months."}
      - {name: challenger_auc, data_type: double, description: Their AUC.}
      - {name: rmse, data_type: double, description: "For severity, the root mean squared error of a sale."}
