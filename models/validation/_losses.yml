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
      - {name: three_state_loss, data_type: double, description: As in migration.book_losses.}
      - {name: four_state_loss, data_type: double, description: The same once loans can be repaid.}
      - {name: four_over_three, data_type: double, description: Their ratio.}

  - name: ifrs9_losses
    description: >
      One row per live loan: its stage, and its expected credit loss weighted over the scenarios.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: month, data_type: date, description: The loan's last report.}
      - {name: stage, data_type: integer, description: "1, 2 or 3. Null for a loan with no arrears status and no trigger."}
      - {name: stage_reason, data_type: varchar, description: "Stage 3: the open episode's reason, probation, default_state or reported_default. Stage 2: past_due, forborne or pd_increase. Otherwise no_trigger, no_trigger_pd_unknown or no_arrears_status."}
      - {name: exposure, data_type: double, description: The last reported balance.}
      - {name: ecl, data_type: double, description: "ecl_12m in stage 1, and otherwise ecl_lifetime."}
      - {name: ecl_12m, data_type: double, description: The discounted loss from reaching the default state within twelve months.}
      - {name: ecl_lifetime, data_type: double, description: The same over the remaining term.}
      - {name: pd_12m, data_type: double, description: The probability of reaching the default state within twelve months. 1 in stage 3.}
      - {name: pd_lifetime, data_type: double, description: The same over the remaining term.}
      - {name: pd_lifetime_at_origination, data_type: double, description: What the same model expects of that window when seen from the loan's first month.}
      - {name: remaining_months, data_type: integer, description: The remaining term. 12 for a loan past its term.}
      - {name: model_status, data_type: varchar, description: As in migration.loan_scores.}
      - {name: null_reason, data_type: varchar, description: "Why there is no loss: no_balance, no_state, no_model, no_property_value, no_price_index, no_cost, no_term or no_interest_rate."}

  - name: ifrs9_stages
    description: >
      One row per lender and reason for a stage. Together the rows hold the whole live book.
    constraints: [{type: primary_key, columns: [lender_id, stage_reason]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: stage_reason, data_type: varchar, description: As in ifrs9_losses.}
      - {name: stage, data_type: integer, description: "1, 2, 3 or null."}
      - {name: n_loans, data_type: bigint, description: Live loans.}
      - {name: exposure, data_type: double, description: Their balance.}
      - {name: ecl, data_type: double, description: The expected credit loss of those that have one.}
      - {name: ecl_12m, data_type: double, description: Their 12-month loss.}
      - {name: ecl_lifetime, data_type: double, description: Their lifetime loss.}
      - {name: n_unvalued, data_type: bigint, description: Loans with no loss.}
      - {name: unvalued_exposure, data_type: double, description: Their balance.}
