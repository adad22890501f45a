models:
  - name: stress_households
    config: {alias: households, schema: stress}
    description: >
      One row per scenario of the household study: what the survey and the register each say that it does to performing
      mortgages in the survey's country.
    constraints: [{type: primary_key, columns: [scenario]}]
    columns:
      - {name: scenario, data_type: varchar, description: "As in households.stress_scenarios."}
      - {name: survey_share_at_risk, data_type: double, description: "The share of mortgage debt whose household's debt service reaches dsti_limit."}
      - {name: register_share_at_risk, data_type: double, description: "The same share of the loans that give their debt service."}
      - {name: survey_default_probability, data_type: double, description: "The survey's chance of arrears, by mortgage debt."}
      - {name: register_default_probability, data_type: double, description: "The projection's one-year PD, by exposure, on the stress test's sample."}
      - {name: survey_extra_default_probability, data_type: double, description: "The rise over the scenario `initial`."}
      - {name: register_extra_default_probability, data_type: double, description: "The same."}
      - {name: survey_extra_loss_rate, data_type: double, description: "That rise times the mortgage LGD of the seed household_credit_risk."}
      - {name: register_extra_loss_rate, data_type: double, description: "The rise in twelve months' expected loss, over exposure."}
      - {name: register_exposure, data_type: double, description: "The balance of the loans."}
      - {name: register_floating_share, data_type: double, description: "The share whose rate floats, or will within a year."}
      - {name: register_debt_service_pct, data_type: double, description: "Their mean debt service to income after the shock, by exposure."}
      - {name: essentials_rise_pct, data_type: double, description: "The rise in the share of income that the survey's borrowers spend on essentials, in points. It is added to each loan's debt service."}
      - {name: note, data_type: varchar, description: "What was assumed, or is missing."}
