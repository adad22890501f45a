seeds:
  - name: projection_moves
    description: >
      One row per move between states, with the monthly chance that is assumed for the reference loan until the book
      shows otherwise, and the standard deviation of its log-odds. A loan's moves are tried in the order of the rows, so
      each chance applies to the loans that made none of the earlier moves. default_N is the band that starts after N
      months in default. These rows are the project's own assumptions for a prime book in normal times.
    config:
      column_types: {from_state: varchar, to_state: varchar, monthly_pct: double, prior_sd: double}

  - name: projection_terms
    description: >
      One row per term of the projection's equations. The value of column_name, which is a loan column, a series or a
      driver, is held between lower and upper and measured from centre. A sign of 1 or -1 constrains the coefficient.
      The prior is in log-odds per unit; a prior_sd of 0 fixes it. A term of kind shrunk gives each value of the column
      an effect that shrinks towards zero.
    config:
      column_types:
        term_set: varchar
        term: varchar
        column_name: varchar
        kind: varchar
        level: varchar
        lower: double
        upper: double
        centre: double
        sign: integer
        prior: double
        prior_sd: double
        prior_scale: varchar
        source: varchar

  - name: projection_costs
    description: >
      One row per country, and one with no country for the rest: the components of severity, which apply when the book
      has too few realised losses. The discount and the sale costs are shares of the price, carrying costs are a yearly
      share of the debt, and a property sells for up to price_spread_pct more or less than the average.
    config:
      column_types:
        country: varchar
        forced_sale_discount_pct: double
        sale_costs_pct: double
        carrying_costs_pct: double
        price_spread_pct: double
