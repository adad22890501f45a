# lienhouse.studies.migration.assumptions checks these before anything is fitted, and names the faulty row.
seeds:
  - name: migration_specifications
    description: >
      One row per model of the intensities. It is fitted to the whole book and to each value of segment_by
      (lender_id, region, country or blank). It has a polynomial in vintage of degree 0, 1 or 2, and one more
      for each flag: a buyer type, a rate type, or a product such as tracker:buy_to_let. Spaces separate flags.
    config:
      column_types: {specification: varchar, segment_by: varchar, vintage_degree: integer, flags: varchar}

  - name: migration_scoring_order
    description: >
      One row per model that may score a loan. A loan takes the lowest priority that has estimates for it, fitted
      to its own segment or, if is_pooled, to the whole book.
    config:
      column_types: {priority: integer, specification: varchar, is_pooled: boolean}

  - name: migration_price_scenarios
    description: >
      One row per scenario and year of the horizon, with the change in house prices during that year. The defaults
      are the Central Bank of Ireland's 2011 scenarios, as used by Kelly (2011).
    config:
      column_types: {scenario: varchar, horizon_year: integer, price_change_pct: double}

  - name: migration_costs
    description: >
      One row per buyer type and region: the cost of repossession as a fraction of the balance. A blank matches
      any. The nearest region or country wins, then the buyer type. The defaults are illustrative.
    config:
      column_types: {buyer_type: varchar, region: varchar, cost_share: double}
