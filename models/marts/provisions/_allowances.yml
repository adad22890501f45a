models:
  - name: provision_loans
    config: {alias: loans}
    description: >
      One row per live loan and accounting standard: its stage and allowance, to the cent.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, standard]}}
    columns:
      - &lender_id {name: lender_id, data_type: varchar, description: "The lender."}
      - &loan_id {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - &standard {name: standard, data_type: varchar, description: "ifrs9 or cecl. They are two measures of one book, so never add them."}
      - &stage {name: stage, data_type: integer, description: "1, 2 or 3 under IFRS 9, after overlays. CECL has no stages, and shows it for information."}
      - {name: stage_reason, data_type: varchar, description: "As in provisions.staging, or overlay where an overlay forced the stage."}
      - {name: exposure, data_type: double, description: "The last reported balance."}
      - {name: model_allowance, data_type: double, description: "Under IFRS 9, the weighted 12-month loss if model_stage is 1, and else the lifetime loss. Under CECL, the lifetime loss."}
      - {name: overlay, data_type: double, description: "What overlays add, as itemised in provisions.loan_overlays."}
      - {name: allowance, data_type: double, description: "model_allowance plus overlay."}
      - {name: null_reason, data_type: varchar, description: "Why there is no allowance, as in projection.loans."}
      - {name: model_stage, data_type: integer, description: "The stage before overlays."}

  - name: provision_staging
    config: {alias: staging}
    description: >
      One row per live loan: its PDs and losses weighted over the scenarios, and the stage that the model gives it.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - *lender_id
      - *loan_id
      - {name: month, data_type: date, description: "The loan's last report."}
      - {name: state, data_type: varchar, description: "As in projection.loans."}
      - {name: days_past_due, data_type: integer, description: "At its last known status."}
      - {name: was_in_default, data_type: boolean, description: "Whether it has been in default and has cured."}
      - {name: has_arrears_status, data_type: boolean, description: "Whether its arrears are reported."}
      - {name: can_cure, data_type: boolean, description: "Whether its reports could show a cure, so that its loss allows for one."}
      - {name: stage, data_type: integer, description: "1, 2 or 3, before overlays."}
      - {name: stage_reason, data_type: varchar, description: "Stage 3: past_due_90, unlikely_to_pay, probation, reported, or the eba definition's material_arrears or arrears_of_unknown_amount. Stage 2: past_due, overdue_amount, forborne, watch_list or pd_increase. Stage 1: no_trigger, low_risk, no_arrears_status or no_trigger_pd_unknown."}
      - {name: exposure, data_type: double, description: "The last reported balance."}
      - {name: default_probability_12m, data_type: double, description: "The chance of default within twelve months. 1 in default."}
      - {name: default_probability_lifetime, data_type: double, description: "The same over the remaining term."}
      - {name: origination_default_probability, data_type: double, description: "The chance that was expected at origination for that same remaining term."}
      - {name: origination_source, data_type: varchar, description: "lender if origination_pd_pct sets its level, and else model."}
      - {name: pd_ratio, data_type: double, description: "The lifetime PD over the one expected at origination. Null in default."}
      - {name: lgd, data_type: double, description: "Loss given default, allowing for cure."}
      - {name: expected_loss_12m, data_type: double, description: "The discounted loss on a default that starts within twelve months."}
      - {name: expected_loss_lifetime, data_type: double, description: "The same over the remaining term."}
      - {name: cecl_loss, data_type: double, description: "The lifetime loss, with the economy reverting after cecl_forecast_months if that is set."}
      - {name: basis, data_type: varchar, description: "As in projection.loans."}
      - {name: null_reason, data_type: varchar, description: "Why there is no loss, as in projection.loans."}

  - name: provision_weights
    config: {alias: weights}
    description: >
      One row per scenario that enters the provision.
    constraints: [{type: primary_key, columns: [scenario]}]
    columns:
      - {name: scenario, data_type: varchar, description: "As in scenarios.catalogue."}
      - {name: weight, data_type: double, description: "Its weight. The weights sum to 1."}
      - {name: source, data_type: varchar, description: "The seed that gives it: provision_scenarios, or a user's ifrs9_scenarios."}
      - {name: has_idle_scenarios, data_type: boolean, description: "Whether a user's ifrs9_scenarios is given and has no weight."}

  - name: provision_totals
    config: {alias: totals}
    description: >
      One row per standard, lender and stage. Together the rows of a standard hold the whole live book.
    constraints: [{type: primary_key, columns: [standard, lender_id, stage]}]
    columns:
      - *standard
      - *lender_id
      - *stage
      - &n_loans {name: n_loans, data_type: bigint, description: "Live loans."}
      - &exposure {name: exposure, data_type: double, description: "Their last reported balance."}
      - &model_allowance {name: model_allowance, data_type: double, description: "The model's allowance."}
      - &overlay {name: overlay, data_type: double, description: "What overlays add."}
      - &allowance {name: allowance, data_type: double, description: "The two together."}
      - &coverage_ratio {name: coverage_ratio, data_type: double, description: "The allowance over the exposure of the loans that have one."}
      - &n_unvalued {name: n_unvalued, data_type: bigint, description: "Loans with no allowance."}
      - &unvalued_exposure {name: unvalued_exposure, data_type: double, description: "Their balance, where it is known."}

  - name: provision_scenario_totals
    config: {alias: by_scenario}
    description: >
      One row per standard, lender, model stage and weighted scenario: the allowance if that scenario had all the
      weight, before overlays.
    constraints: [{type: primary_key, columns: [standard, lender_id, stage, scenario]}]
    columns:
      - *standard
      - *lender_id
      - {name: stage, data_type: integer, description: "The model's stage under the weighted scenarios."}
      - {name: scenario, data_type: varchar, description: "As in provisions.weights."}
      - {name: weight, data_type: double, description: "Its weight in the provision."}
      - *exposure
      - {name: model_allowance, data_type: double, description: "With every loan left in its stage. Weighted, these give the model's allowance, but for rounding."}
      - {name: restaged_allowance, data_type: double, description: "With the PD trigger judged under this scenario alone."}
      - {name: restaged_stage_2_exposure, data_type: double, description: "The part of the exposure that is then in stage 2."}

  - name: provision_vintages
    config: {alias: vintages}
    description: >
      One row per standard, lender and year of origination, as CECL asks.
    constraints: [{type: primary_key, columns: [standard, lender_id, vintage_year]}]
    columns:
      - *standard
      - *lender_id
      - {name: vintage_year, data_type: integer, description: "The year of origination."}
      - *n_loans
      - *exposure
      - *model_allowance
      - *overlay
      - *allowance
      - *coverage_ratio
      - *n_unvalued
      - *unvalued_exposure

  - name: provision_segments
    config: {alias: segments}
    description: >
      One row per standard, attribute of the seed segments, value and stage.
    constraints: [{type: primary_key, columns: [standard, segment, value, stage]}]
    columns:
      - *standard
      - {name: segment, data_type: varchar, description: "The attribute."}
      - {name: value, data_type: varchar, description: "Its value, or (not given)."}
      - *stage
      - *n_loans
      - *exposure
      - *model_allowance
      - *overlay
      - *allowance
      - *coverage_ratio
      - *n_unvalued
      - *unvalued_exposure

  - name: provision_overlay_totals
    config: {alias: overlays}
    description: >
      One row per overlay and standard: whether it is in force, and what it adds.
    constraints: [{type: primary_key, columns: [name, standard]}]
    columns:
      - &name {name: name, data_type: varchar, description: "The overlay."}
      - *standard
      - {name: reason, data_type: varchar, description: "Why management made it."}
      - {name: scope, data_type: varchar, description: "The loans that it covers."}
      - {name: amount, data_type: double, description: "The amount that it adds, if it is one."}
      - {name: factor, data_type: double, description: "The factor on the allowance, if it is one."}
      - {name: stage, data_type: integer, description: "The stage that it forces, if it does."}
      - {name: expiry, data_type: date, description: "It applies up to the end of this date's month."}
      - {name: status, data_type: varchar, description: "applied or expired."}
      - {name: n_loans, data_type: bigint, description: "Live loans in its scope. 0 once it has expired."}
      - *exposure
      - *overlay

  - name: provision_loan_overlays
    config: {alias: loan_overlays}
    description: >
      One row per loan, standard and overlay in force that covers it.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, standard, name]}}
    columns:
      - *lender_id
      - *loan_id
      - *standard
      - *name
      - {name: forced_stage, data_type: integer, description: "The stage to which this overlay moved the loan, if it did."}
      - {name: overlay, data_type: double, description: "What it adds. Null for a loan with no allowance."}
