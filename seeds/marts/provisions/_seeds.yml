seeds:
  - name: provision_scenarios
    description: >
      One row per scenario that enters the provision, with weights that sum to 1. The shipped weights are an
      illustration, and name only the built scenarios.
    config:
      column_types: {scenario: varchar, weight: double}

  - name: provision_overlays
    description: >
      One row per management overlay: an amount, a factor or a forced stage, for the loans in its scope, up to the month
      of its expiry. None is shipped.
    config:
      column_types:
        {name: varchar, reason: varchar, scope: varchar, amount: double, factor: double, stage: integer, expiry: date}

  - name: segments
    description: One row per attribute of a loan by which results are split.
    config:
      column_types: {attribute: varchar}

  - name: ifrs9_scenarios
    description: >
      One row per scenario in the form of release 0.1.0, with weights that sum to 1. For its first `years`, house prices
      change by price_change_pct a year and the odds of falling behind are multiplied; then prices hold. The shipped rows
      are an example and enter no figure. Once replaced, they are projected as ifrs9_NAME and weight the provision.
    config:
      column_types:
        {scenario: varchar, weight: double, years: integer, price_change_pct: double, impairment_multiple: double}
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}
      - every_row:
          name: ifrs9_scenarios_are_in_range
          arguments: {satisfies: weight between 0 and 1 and years >= 0 and price_change_pct > -100 and impairment_multiple > 0}
