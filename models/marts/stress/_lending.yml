models:
  - name: stress_caps
    config: {alias: lending_caps}
    description: >
      One row per cap, response, scenario and buyer type: the lending given up beside the defaults and losses avoided.
      House prices are held as they were, and the effects are associations.
    constraints: [{type: primary_key, columns: [cap, response, scenario, segment]}]
    columns:
      - {name: cap, data_type: varchar, description: "As in the seed lending_caps."}
      - {name: response, data_type: varchar, description: "What a borrower over the cap takes: smaller_loan, on the same property, or no_loan."}
      - {name: scenario, data_type: varchar, description: "history is all past lending, along the economy that followed. Any other is the latest twelve months' lending, granted again today under that scenario."}
      - {name: segment, data_type: varchar, description: "all, or a buyer type: first_time, buy_to_let, other or unknown."}
      - {name: n_loans, data_type: bigint, description: "Loans granted."}
      - {name: volume, data_type: double, description: "The amount lent."}
      - {name: expected_defaults, data_type: double, description: "With no cap, the loans that the model expects ever to default."}
      - {name: expected_loss, data_type: double, description: "With no cap, their expected lifetime loss, undiscounted."}
      - {name: share_of_loans_affected, data_type: double, description: "The share that are over a limit and get no exception."}
      - {name: volume_lost, data_type: double, description: "The lending that would not have been done."}
      - {name: share_of_volume_lost, data_type: double, description: "Its share of volume."}
      - {name: defaults_avoided, data_type: double, description: "The fall in the expected number of loans that ever default."}
      - {name: share_of_defaults_avoided, data_type: double, description: "Its share of those expected with no cap."}
      - {name: loss_avoided, data_type: double, description: "The fall in expected lifetime loss, undiscounted."}
      - {name: share_of_loss_avoided, data_type: double, description: "Its share of that expected with no cap."}
      - {name: defaults_avoided_error, data_type: double, description: "The standard error from projecting a sample. It leaves out the model's own error."}
      - {name: loss_avoided_error, data_type: double, description: "The same."}
      - {name: share_unjudged, data_type: double, description: "The share of loans that lack a measure which the cap limits."}
      - {name: note, data_type: varchar, description: "What the figures leave out."}
      - {name: null_reason, data_type: varchar, description: "The column that the cap needs, if no loan has it."}

  - name: stress_caps_by_year
    config: {alias: lending_caps_by_year}
    description: >
      One row per cap, response, year of origination and buyer type: the history rows of stress.lending_caps, year by
      year.
    constraints: [{type: primary_key, columns: [cap, response, vintage_year, segment]}]
    columns:
      - {name: cap, data_type: varchar, description: "As in the seed lending_caps."}
      - {name: response, data_type: varchar, description: "What a borrower over the cap takes: smaller_loan, on the same property, or no_loan."}
      - {name: vintage_year, data_type: integer, description: "The year of origination."}
      - {name: segment, data_type: varchar, description: "all, or a buyer type: first_time, buy_to_let, other or unknown."}
      - {name: n_loans, data_type: bigint, description: "Loans granted."}
      - {name: volume, data_type: double, description: "The amount lent."}
      - {name: expected_defaults, data_type: double, description: "With no cap, the loans that the model expects ever to default."}
      - {name: expected_loss, data_type: double, description: "With no cap, their expected lifetime loss, undiscounted."}
      - {name: share_of_loans_affected, data_type: double, description: "The share that are over a limit and get no exception."}
      - {name: volume_lost, data_type: double, description: "The lending that would not have been done."}
      - {name: share_of_volume_lost, data_type: double, description: "Its share of volume."}
      - {name: defaults_avoided, data_type: double, description: "The fall in the expected number of loans that ever default."}
      - {name: share_of_defaults_avoided, data_type: double, description: "Its share of those expected with no cap."}
      - {name: loss_avoided, data_type: double, description: "The fall in expected lifetime loss, undiscounted."}
      - {name: share_of_loss_avoided, data_type: double, description: "Its share of that expected with no cap."}
      - {name: defaults_avoided_error, data_type: double, description: "The standard error from projecting a sample. It leaves out the model's own error."}
      - {name: loss_avoided_error, data_type: double, description: "The same."}
      - {name: share_unjudged, data_type: double, description: "The share of loans that lack a measure which the cap limits."}
      - {name: note, data_type: varchar, description: "What the figures leave out."}
      - {name: null_reason, data_type: varchar, description: "The column that the cap needs, if no loan has it."}

  - name: stress_standards
    config: {alias: lending_standards}
    description: >
      One row per quarter of origination, lender, measure and bucket of the seed lending_buckets: new lending as it was
      granted.
    data_tests:
      - unique_key: {arguments: {columns: [quarter, lender_id, measure, bucket]}}
    columns:
      - {name: quarter, data_type: date, description: "Its first day."}
      - {name: lender_id, data_type: varchar, description: "The lender."}
      - {name: measure, data_type: varchar, description: "ltv_pct (with prior liens), debt_service_pct, loan_to_income or term_months."}
      - {name: bucket, data_type: varchar, description: "Such as over 80 to 90, or unknown."}
      - {name: above, data_type: double, description: "The bucket's lower end, which it excludes."}
      - {name: up_to, data_type: double, description: "Its upper end, which it includes."}
      - {name: n_loans, data_type: bigint, description: "Loans granted."}
      - {name: amount, data_type: double, description: "The amount lent."}
      - {name: share, data_type: double, description: "Its share of the lender's lending in the quarter."}
      - {name: mean, data_type: double, description: "The measure's mean, by amount."}
      - {name: is_survivors_only, data_type: boolean, description: "Whether the quarter is over six months before the lender's first report, so that loans which ended early may be missing."}
