models:
  - name: four_state_losses
    description: >
      One row per price scenario of the migration study and segment: its expected loss without and with repayment.
    constraints: [{type: primary_key, columns: [scenario, segment]}]
    columns:
      - {name: scenario, data_type: varchar, description: From the seed migration_price_scenarios.}
      - {name: segment, data_type: varchar, description: "A lender, or all."}
      - {name: exposure, data_type: double, description: The balance of the live loans.}
      - {name: unvalued_exposure, data_type: double, description: The part that neither figure covers.}
      - {name: defaulted_loss, data_type: double, description: "The loss on loans already in default, which is part of both figures."}
      - {name: three_state_loss, data_type: double, description: "The expected loss if no loan is repaid early, as in migration.book_losses."}
      - {name: four_state_loss, data_type: double, description: The expected loss when loans can be repaid early.}
      - {name: four_over_three, data_type: double, description: four_state_loss over three_state_loss.}

  - name: ifrs9_losses
    description: >
      One row per live loan: the model's stage and expected credit loss, as in provisions.staging. Overlays are in
      provisions.loans.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: month, data_type: date, description: The loan's last report.}
      - {name: stage, data_type: integer, description: "The IFRS 9 stage, which is 1, 2 or 3."}
      - {name: stage_reason, data_type: varchar, description: "Why the loan is in that stage, as in provisions.staging."}
      - {name: exposure, data_type: double, description: The last reported balance.}
      - {name: ecl, data_type: double, description: "ecl_12m in stage 1, and otherwise ecl_lifetime."}
      - {name: ecl_12m, data_type: double, description: The discounted loss on a default that starts within twelve months.}
      - {name: ecl_lifetime, data_type: double, description: The discounted loss on a default at any time in the remaining term.}
      - {name: pd_12m, data_type: double, description: The probability of default within twelve months. 1 in stage 3.}
      - {name: pd_lifetime, data_type: double, description: The probability of default within the remaining term. It is 1 in stage 3.}
      - {name: pd_lifetime_at_origination, data_type: double, description: The probability that was expected at origination for that window.}
      - {name: remaining_months, data_type: integer, description: The remaining term. 12 for a loan past its term.}
      - {name: model_status, data_type: varchar, description: "ok where the figures are fitted, and warning where some rest on assumptions."}
      - {name: null_reason, data_type: varchar, description: "Why there is no loss, as in projection.loans."}

  - name: ifrs9_stages
    description: >
      One row per lender and reason for a stage. Together the rows hold the whole live book.
    constraints: [{type: primary_key, columns: [lender_id, stage_reason]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: stage_reason, data_type: varchar, description: "Why the loan is in that stage, as in provisions.staging."}
      - {name: stage, data_type: integer, description: "The IFRS 9 stage, which is 1, 2 or 3."}
      - {name: n_loans, data_type: bigint, description: Live loans.}
      - {name: exposure, data_type: double, description: The balance of the live loans.}
      - {name: ecl, data_type: double, description: The expected credit loss of those that have one.}
      - {name: ecl_12m, data_type: double, description: The total 12-month expected credit loss.}
      - {name: ecl_lifetime, data_type: double, description: The total lifetime expected credit loss.}
      - {name: n_unvalued, data_type: bigint, description: The number of loans whose loss could not be worked out.}
      - {name: unvalued_exposure, data_type: double, description: The balance of the loans whose loss could not be worked out.}
