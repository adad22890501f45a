models:
  - name: survey_loans
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per household loan and implicate, with assumptions applied.
  - name: survey_households
    config: *private
    description: One row per household and implicate of every wave, with its debts and tercile.
  - name: stressed_households
    config: *private
    description: One row per household, implicate and scenario, with shocked amounts and ratios.
  - name: mortgage_offers
    config: *private
    description: One row per mortgage policy, scenario, household and implicate whose loans qualify.
  - name: policy_reliefs
    config: *private
    description: One row per policy, scenario, household and implicate, with what the household receives.
  - name: policy_effects
    config: *private
    description: One row per policy and scenario, with its cost and the shares saved.
  - name: bank_losses
    config: *private
    description: One row per scenario, policy or none, price correction, bank and kind of loan.
  - name: households_coverage
    config: *private
    description: One row per household analysis, for quality.coverage.
