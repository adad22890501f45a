models:
  - name: provision_approved_model
    config: {alias: approved_model}
    description: >
      One row if the book was scored with the approved model in model/, and none if the build fitted its own.
    constraints: [{type: primary_key, columns: [model_id]}]
    columns:
      - {name: model_id, data_type: varchar, description: "The start of the id in model.json."}
      - {name: frozen_month, data_type: date, description: "The reporting month of the build from which it was frozen."}
      - {name: manifest, data_type: varchar, description: "The whole of model.json."}

  - name: provision_model_calibration
    config: {alias: model_calibration}
    description: >
      One row per outcome and quarter since the approved model was frozen, and one for them all: what it predicts a
      month ahead from each loan's state and drivers, against what happened.
    constraints: [{type: primary_key, columns: [outcome, period]}]
    columns:
      - {name: outcome, data_type: varchar, description: "arrears (a current loan falls behind), default, repayment, cure, liquidation or loss."}
      - {name: period, data_type: varchar, description: "A quarter, such as 2025Q3, or all."}
      - {name: n_at_risk, data_type: double, description: "Loan-months that could have the outcome. For loss, sales."}
      - {name: predicted, data_type: double, description: "The expected count. For loss, the sum of the severities."}
      - {name: observed, data_type: double, description: "What happened."}
      - {name: ratio, data_type: double, description: "observed over predicted."}
      - {name: z_score, data_type: double, description: "The gap in standard errors, taking loans to be independent."}
      - {name: status, data_type: varchar, description: "too_low or too_high if the prediction is out by a quarter and by three standard errors, and else in_line."}

  - name: provision_model_drift
    config: {alias: model_drift}
    description: >
      One row per driver: how far the loans that are not in default have moved since the approved model was frozen.
    constraints: [{type: primary_key, columns: [variable]}]
    columns:
      - {name: variable, data_type: varchar, description: "A column of projection.drivers, credit_score, or the weighted 12-month PD."}
      - {name: frozen_mean, data_type: double, description: "Its mean on the book that the model was frozen with."}
      - {name: mean, data_type: double, description: "Its mean now."}
      - {name: frozen_missing_share, data_type: double, description: "The share of loans that lacked it then."}
      - {name: missing_share, data_type: double, description: "The share that lack it now."}
      - {name: stability_index, data_type: double, description: "The population stability index, over fixed bands."}
      - {name: status, data_type: varchar, description: "stable, shifted (above 0.1), far (above 0.25) or unknown, after allowing for the size of the books."}
