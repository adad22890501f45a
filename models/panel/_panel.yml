models:
  - name: loan_months
    description: >
      One row per mortgage and reported month.
    data_tests:
      - panel_key
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: month, data_type: date, description: The month's first day.}
      - {name: balance, data_type: double, description: "The balance outstanding, overdue part included."}
      - {name: days_past_due, data_type: integer, description: "The days in arrears. It is null if unknown, or if the reported figure is impossible for the loan's age and history."}
      - {name: state, data_type: varchar, description: "performing, impaired or default. A loan never leaves default. It is null if the arrears are unknown, and in the month that the loan is repaid or sold."}
      - {name: current_ltv, data_type: double, description: "Balance over the loan's share of the property, indexed to this quarter. Null without an index for it."}
      - {name: loan_age_months, data_type: integer, description: Months since the contract.}
      - {name: overdue_amount, data_type: double, description: "The amount in arrears; as given, or else missed instalments times the instalment."}
      - {name: is_overdue_derived, data_type: boolean, description: Whether overdue_amount was derived from days past due.}
      - {name: exit_reason, data_type: varchar, description: "repaid, sold or liquidated, on the row where the loan leaves."}
      - {name: is_forborne, data_type: boolean, description: Whether the source flags the loan as forborne or modified.}
      - {name: is_unlikely_to_pay, data_type: boolean, description: Whether the lender judges it unlikely to pay.}
      - {name: is_on_watch_list, data_type: boolean, description: Whether the lender has the loan on its watch list.}
      - {name: current_rate_pct, data_type: double, description: "The yearly interest rate in that month, in percent."}
      - {name: is_in_default, data_type: boolean, description: "Whether the loan is in default under the standard definition, which lasts until its probation ends."}
      - {name: is_under_forbearance, data_type: boolean, description: Whether the loan has had a concession and has not yet served the probation that follows it.}

  - name: loan_observations
    description: >
      One row per mortgage and reported month, with its state and the previous report's.

  - name: loan_histories
    description: >
      One row per mortgage that was ever reported: how its history starts and ends.

  - name: construction_peaks
    description: >
      One row per construction loan seen being drawn, with its peak.

  - name: default_events
    description: >
      One row per mortgage and default definition that it meets.

  - name: default_spells
    description: >
      One row per mortgage and spell in default, under the standard definition and under the EBA's.

  - name: forbearance_spells
    description: >
      One row per mortgage and spell under forbearance, probation included.

  - name: monthly_profile
    description: >
      One row per lender and reported month, for the input checks.

  - name: monthly_changes
    description: >
      One row per lender and reported month, with how its loans' balances and arrears moved, for the checks.

  - name: doubtful_arrears
    description: >
      One row per report whose days past due outran the calendar and were not borne out by the next.

  - name: doubtful_balances
    description: >
      One row per report whose balance is out of all proportion to the amount granted.

  - name: monthly_states
    description: >
      One row per lender, month and state.
