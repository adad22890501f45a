models:
  - name: project_living_costs
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per household scenario, with the sample's one-year PD and loss rate.
