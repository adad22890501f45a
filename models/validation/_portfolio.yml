models:
  - name: roll_rates
    description: >
      One row per lender, month, gap between reports and move between buckets. To aggregate, sum n_loans over the sum
      of n_loans for the same from_bucket; n_loans_from repeats on each of its rows.
    constraints: [{type: primary_key, columns: [lender_id, month, gap_months, from_bucket, to_bucket]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: month, data_type: date, description: The month of the later report.}
      - {name: gap_months, data_type: integer, description: Months since the earlier one.}
      - {name: from_bucket, data_type: varchar, description: "Days past due then (0-29, 30-59 and so on), default or unknown."}
      - {name: to_bucket, data_type: varchar, description: "The bucket of days past due at the later report, or default, unknown, repaid, sold or liquidated."}
      - {name: from_days, data_type: integer, description: "The lower end of from_bucket, to sort by."}
      - {name: to_days, data_type: integer, description: The lower end of to_bucket.}
      - {name: n_loans, data_type: bigint, description: Loans that made the move.}
      - {name: balance, data_type: double, description: "The balance, at the earlier report, of the loans that made the move."}
      - {name: n_loans_from, data_type: bigint, description: Loans that were in from_bucket and are reported again.}
      - {name: balance_from, data_type: double, description: "The balance, at the earlier report, of the loans counted in n_loans_from."}
      - {name: roll_rate, data_type: double, description: n_loans over n_loans_from.}
      - {name: balance_roll_rate, data_type: double, description: balance over balance_from.}

  - name: monthly_rates
    description: >
      One row per lender and reported month, with the numerator and denominator of each rate.
    constraints: [{type: primary_key, columns: [lender_id, month]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: month, data_type: date, description: The month's first day.}
      - {name: n_at_risk, data_type: bigint, description: Loans on the book that have never defaulted.}
      - {name: n_defaults_12m, data_type: bigint, description: The number of loans at risk that default within twelve months. It is null for the lender's last twelve months.}
      - {name: default_rate_12m, data_type: double, description: n_defaults_12m over n_at_risk.}
      - {name: null_reason, data_type: varchar, description: Why there is no default rate.}
      - {name: n_impaired, data_type: bigint, description: "Loans impaired at their previous report whose state is now known, or that are repaid."}
      - {name: n_cured, data_type: bigint, description: The number of loans in n_impaired that are now performing.}
      - {name: n_open, data_type: bigint, description: "Loans not in default at their previous report, less those now sold or matured."}
      - {name: n_prepaid, data_type: bigint, description: The number of loans in n_open that are now repaid in full.}
      - {name: open_balance, data_type: double, description: The previous balance of n_open.}
      - {name: prepaid_balance, data_type: double, description: The previous balance of n_prepaid.}
      - {name: gap_months, data_type: double, description: The mean number of months since the previous report.}
      - {name: cure_rate, data_type: double, description: "n_cured over n_impaired, from one report to the next."}
      - {name: smm, data_type: double, description: "Single monthly mortality: the share of the balance prepaid in a month."}
      - {name: cpr, data_type: double, description: "Conditional prepayment rate: 1 - (1 - smm)^12."}

  - name: incidence_curves
    description: >
      One row per segment and loan age: Aalen-Johansen incidence of first default and of repayment.
    constraints: [{type: primary_key, columns: [segment, age_months]}]
    columns:
      - {name: segment, data_type: varchar, description: "A lender, or all."}
      - {name: age_months, data_type: integer, description: Months since the contract.}
      - {name: n_at_risk, data_type: bigint, description: Loans open and followed at this age.}
      - {name: n_defaults, data_type: bigint, description: The number of loans that default at this age.}
      - {name: n_repaid, data_type: bigint, description: The number of loans that are repaid at this age.}
      - {name: default_incidence, data_type: double, description: The share in default by this age. Null where no loan has been followed so far.}
      - {name: repaid_incidence, data_type: double, description: The share repaid by this age without having defaulted.}
      - {name: default_if_censored, data_type: double, description: "One less the Kaplan-Meier estimate, which treats repayment as censoring and so overstates default."}
      - {name: reason, data_type: varchar, description: "Why the cell is null, or a caveat on it."}

  - name: vintage_curves
    description: >
      One row per year of contract and loan age: the Aalen-Johansen incidence of that year's loans.
    constraints: [{type: primary_key, columns: [vintage_year, age_months]}]
    columns:
      - {name: vintage_year, data_type: integer, description: The year of the contract.}
      - {name: age_months, data_type: integer, description: Months since the contract.}
      - {name: n_at_risk, data_type: bigint, description: Loans open and followed at this age.}
      - {name: n_defaults, data_type: bigint, description: The number of loans that default at this age.}
      - {name: n_repaid, data_type: bigint, description: The number of loans that are repaid at this age.}
      - {name: default_incidence, data_type: double, description: The share in default by this age. Null where no loan has been followed so far.}
      - {name: repaid_incidence, data_type: double, description: The share repaid by this age without having defaulted.}
      - {name: reason, data_type: varchar, description: "Why the cell is null, or a caveat on it."}

  - name: default_episodes
    description: >
      One row per mortgage and spell in default under the eba definition.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, episode]}}
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: loan_id, data_type: varchar, description: "The loan, within its lender."}
      - {name: episode, data_type: integer, description: "The spell's number, from 1."}
      - {name: default_month, data_type: date, description: The first month of the spell in default.}
      - {name: reason, data_type: varchar, description: "What began it: material_arrears, arrears_of_unknown_amount, unlikely_to_pay or liquidated."}
      - {name: exposure, data_type: double, description: "The balance in default_month, or else at the report before."}
      - {name: last_trigger_month, data_type: date, description: The last month in which a reason held.}
      - {name: end_month, data_type: date, description: The month of the cure or the exit.}
      - {name: outcome, data_type: varchar, description: "cured, open, liquidated, repaid, sold, resolved or no_longer_reported."}
      - {name: probation_months, data_type: integer, description: The clean months that its cure needed.}
      - {name: is_overdue_derived, data_type: boolean, description: Whether it rests on an overdue amount derived from days past due.}
