models:
  - name: provision_movements
    config: {alias: movements}
    description: >
      One row per standard, lender, period, stage and movement. All but closing add up to closing, to the cent.
    constraints: [{type: primary_key, columns: [standard, lender_id, reporting_month, stage, movement]}]
    columns:
      - &standard {name: standard, data_type: varchar, description: "ifrs9 or cecl. They are two measures of one book, so never add them."}
      - &lender_id {name: lender_id, data_type: varchar, description: "The lender."}
      - &reporting_month {name: reporting_month, data_type: date, description: "The first day of the month that closes the period."}
      - &stage {name: stage, data_type: integer, description: "1, 2 or 3 under IFRS 9, after overlays. CECL has no stages, and shows it for information."}
      - {name: movement, data_type: varchar, description: "opening, transfers, remeasurement, new_loans, repaid, written_off, other_exits, risk, scenarios, model, overlays or closing."}
      - {name: amount, data_type: double, description: "The allowance, or its signed change."}
      - {name: gross_amount, data_type: double, description: "The same for the gross balance. A continuing loan's change in balance is under risk, or under remeasurement if it changed stage."}
      - {name: opening_month, data_type: date, description: "The archived month from which the period opens."}
      - {name: position, data_type: integer, description: "The movement's place in the order above."}

  - name: provision_stage_transfers
    config: {alias: stage_transfers}
    description: >
      One row per lender, period, and pair of opening and closing stage under IFRS 9, with new loans and exits.
    constraints: [{type: primary_key, columns: [lender_id, reporting_month, from_stage, to_stage]}]
    columns:
      - *lender_id
      - *reporting_month
      - {name: from_stage, data_type: varchar, description: "stage_1, stage_2, stage_3 or new."}
      - {name: to_stage, data_type: varchar, description: "stage_1, stage_2, stage_3, repaid, written_off, sold or no_longer_reported."}
      - {name: n_loans, data_type: bigint, description: "Loans."}
      - {name: opening_exposure, data_type: double, description: "Their balance at the opening."}
      - {name: closing_exposure, data_type: double, description: "Their balance at the close."}
      - {name: opening_allowance, data_type: double, description: "Their allowance at the opening."}
      - {name: closing_allowance, data_type: double, description: "Their allowance at the close."}

  - name: provision_loan_movements
    config: {alias: loan_movements}
    description: >
      One row per loan and standard in each period that this build worked out. Earlier periods' rows are in their
      archives.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, standard, reporting_month]}}
    columns:
      - *lender_id
      - &loan_id {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - *standard
      - *reporting_month
      - {name: outcome, data_type: varchar, description: "new, stayed, transferred, repaid, written_off, sold or no_longer_reported."}
      - {name: opening_stage, data_type: integer, description: "Null for a new loan."}
      - {name: closing_stage, data_type: integer, description: "Null for a loan that has left."}
      - {name: opening_exposure, data_type: double, description: "The archived balance."}
      - {name: closing_exposure, data_type: double, description: "The closing balance."}
      - {name: opening, data_type: double, description: "The archived allowance, with overlays."}
      - {name: remeasurement, data_type: double, description: "For a loan that changed stage, the change under the opening model and scenarios."}
      - {name: new_loans, data_type: double, description: "The model's allowance on a new loan."}
      - {name: repaid, data_type: double, description: "The model's allowance released on repayment."}
      - {name: written_off, data_type: double, description: "The model's allowance used on liquidation."}
      - {name: other_exits, data_type: double, description: "The model's allowance released on a sale, or when a loan is no longer reported."}
      - {name: risk, data_type: double, description: "For a loan that kept its stage, the change under the opening model and scenarios."}
      - {name: scenarios, data_type: double, description: "The further change under the closing scenarios and weights."}
      - {name: model, data_type: double, description: "The further change under the closing model."}
      - {name: overlays, data_type: double, description: "The change in overlays."}
      - {name: closing, data_type: double, description: "The closing allowance, with overlays."}

  - name: provision_history
    config: {alias: history}
    description: >
      One row per standard, lender, period and stage: the closed periods as they were archived, and then this build.
    constraints: [{type: primary_key, columns: [standard, lender_id, reporting_month, stage]}]
    columns:
      - *standard
      - *lender_id
      - *reporting_month
      - *stage
      - &n_loans {name: n_loans, data_type: bigint, description: "Live loans."}
      - &exposure {name: exposure, data_type: double, description: "Their last reported balance."}
      - &model_allowance {name: model_allowance, data_type: double, description: "The model's allowance."}
      - &overlay {name: overlay, data_type: double, description: "What overlays add."}
      - &allowance {name: allowance, data_type: double, description: "The two together."}
      - {name: archive_id, data_type: varchar, description: "The start of the archive's id. Null for this build's month."}
