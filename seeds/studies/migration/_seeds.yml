# lienhouse.studies.migration.assumptions checks these before anything is fitted, and names the faulty row.
seeds:
  - name: migration_specifications
    description: >
      One row per model of the intensities. It is fitted to the whole book and to each value of segment_by
      (lender_id, region, country or blank). It has a polynomial in vintage of degree 0, 1 or 2, and one more
      for each flag: a buyer type, a rate type, or a product such as tracker:buy_to_let. Spaces separate flags.
    config:
      column_types: {specification: varchar, segment_by: varchar, vintage_degree: integer, flags: varchar}
    columns:
      - name: specification
        description: The name of the model.
      - name: segment_by
        description: >
          The column for each of whose values the model is also fitted: lender_id, region or country. A blank fits only
          the whole book.
      - name: vintage_degree
        description: >
          The degree of the polynomial in loan age, which the study calls vintage: 0, 1 or 2.
      - name: flags
        description: >
          The buyer types, rate types and products of the two that get effects of their own, separated by spaces.

  - name: migration_scoring_order
    description: >
      One row per model that may score a loan. A loan takes the lowest priority that has estimates for it, fitted
      to its own segment or, if is_pooled, to the whole book.
    config:
      column_types: {priority: integer, specification: varchar, is_pooled: boolean}
    columns:
      - name: priority
        description: The order in which the models are tried for a loan, lowest first.
      - name: specification
        description: The name of a model in migration_specifications.
      - name: is_pooled
        description: Whether to use the model's fit to the whole book, in place of its fit to the loan's own segment.

  - name: migration_price_scenarios
    description: >
      One row per scenario and year of the horizon, with the change in house prices during that year. The defaults
      are the Central Bank of Ireland's 2011 scenarios, as used by Kelly (2011).
    config:
      column_types: {scenario: varchar, horizon_year: integer, price_change_pct: double}
    columns:
      - name: scenario
        description: The name of the scenario.
      - name: horizon_year
        description: The year of the horizon, starting at 1.
      - name: price_change_pct
        description: The change in house prices during that year, in percent.

  - name: migration_costs
    description: >
      One row per buyer type and region: the cost of repossession as a fraction of the balance. A blank matches
      any. The nearest region or country wins, then the buyer type. The defaults are illustrative.
    config:
      column_types: {buyer_type: varchar, region: varchar, cost_share: double}
    columns:
      - name: buyer_type
        description: The buyer type that the row applies to. A blank matches any.
      - name: region
        description: The region or country that the row applies to. A blank matches any.
      - name: cost_share
        description: The cost of repossession, as a fraction of the balance.
