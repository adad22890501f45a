seeds:
  - name: provision_scenarios
    description: >
      One row per scenario that enters the provision, with weights that sum to 1. The shipped weights are an
      illustration, and name only the built scenarios.
    config:
      column_types: {scenario: varchar, weight: double}
    columns:
      - name: scenario
        description: The name of a scenario in scenarios.catalogue.
      - name: weight
        description: The scenario's probability, as a fraction.

  - name: provision_overlays
    description: >
      One row per management overlay: an amount, a factor or a forced stage, for the loans in its scope, up to the month
      of its expiry. None is shipped.
    config:
      column_types:
        {name: varchar, reason: varchar, scope: varchar, amount: double, factor: double, stage: integer, expiry: date}
    columns:
      - name: name
        description: The name under which the overlay is reported.
      - name: reason
        description: Why management made the adjustment.
      - name: scope
        description: >
          The loans that it applies to: `all`, or conditions separated by semicolons, such as `region=IE06;
          current_ltv_pct>90`.
      - name: amount
        description: >
          An amount to spread over those loans, which may be negative. Give only one of amount, factor and stage.
      - name: factor
        description: A number by which their allowance is multiplied.
      - name: stage
        description: The IFRS 9 stage that they are put in.
      - name: expiry
        description: The overlay applies up to the end of this date's month.

  - name: segments
    description: One row per attribute of a loan by which results are split.
    config:
      column_types: {attribute: varchar}
    columns:
      - name: attribute
        description: The name of a loan attribute, such as region, or of one of your own columns.

  - name: ifrs9_scenarios
    description: >
      One row per scenario in the form of release 0.1.0, with weights that sum to 1. For its first `years`, house prices
      change by price_change_pct a year and the odds of falling behind are multiplied; then prices hold. The shipped rows
      are an example and enter no figure. Once replaced, they are projected as ifrs9_NAME and weight the provision.
    config:
      column_types:
        {scenario: varchar, weight: double, years: integer, price_change_pct: double, impairment_multiple: double}
    columns:
      - name: scenario
        description: The name of the scenario.
      - name: weight
        description: The scenario's probability, as a fraction.
      - name: years
        description: How many years the scenario lasts.
      - name: price_change_pct
        description: The change in house prices in each of those years, in percent.
      - name: impairment_multiple
        description: The number by which the odds of falling into arrears are multiplied in those years.
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}
      - every_row:
          name: ifrs9_scenarios_are_in_range
          arguments: {satisfies: weight between 0 and 1 and years >= 0 and price_change_pct > -100 and impairment_multiple > 0}
