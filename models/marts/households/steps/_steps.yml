models:
  - name: survey_loans
    description: One row per household loan and implicate, with assumptions applied.
  - name: survey_households
    description: One row per household and implicate of every wave, with its debts and tercile.
  - name: stressed_households
    description: One row per household, implicate and scenario, with shocked amounts and ratios.
  - name: mortgage_offers
    description: One row per mortgage policy, scenario, household and implicate whose loans qualify.
  - name: policy_reliefs
    description: One row per policy, scenario, household and implicate, with what the household receives.
  - name: policy_effects
    description: One row per policy and scenario, with its cost and the shares saved.
  - name: bank_losses
    description: One row per scenario, policy or none, price correction, bank and kind of loan.
  - name: households_coverage
    description: One row per household analysis, for quality.coverage.
