seeds:
  - name: projection_moves
    description: >
      One row per move between states, with the monthly chance that is assumed for the reference loan until the book
      shows otherwise, and the standard deviation of its log-odds. A loan's moves are tried in the order of the rows, so
      each chance applies to the loans that made none of the earlier moves. default_N is the band that starts after N
      months in default. These rows are the project's own assumptions for a prime book in normal times.
    config:
      column_types: {from_state: varchar, to_state: varchar, monthly_pct: double, prior_sd: double}
    columns:
      - name: from_state
        description: >
          The state at the start of the month. `performing` is a loan with no arrears status, and default_N is the band
          that starts after N months in default.
      - name: to_state
        description: The state at the end of the month.
      - name: monthly_pct
        description: The monthly chance of the move that is assumed before the book is seen, in percent.
      - name: prior_sd
        description: >
          How uncertain that chance is, as a standard deviation in log-odds. The larger it is, the sooner the book
          overrules it.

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
    columns:
      - name: term_set
        description: >
          The equations that use the term: risk, repayment, liquidation, repayment_in_default or severity.
      - name: term
        description: The name of the term, which is unique within its set.
      - name: column_name
        description: The loan column, attribute, economic series or driver that the term reads.
      - name: kind
        description: >
          What the term makes of the column: number, square, log, hinge, below, above, level or shrunk.
      - name: level
        description: The value that a term of kind level flags, or the cut-off of kind hinge, below or above.
      - name: lower
        description: Smaller values are raised to this. A blank sets no lower limit.
      - name: upper
        description: Larger values are lowered to this. A blank sets no upper limit.
      - name: centre
        description: The reference loan's value, at which the term has no effect. A blank takes the mean of the sample.
      - name: sign
        description: >
          The coefficient may not be negative if this is 1, or positive if it is -1. A blank allows either sign.
      - name: prior
        description: The coefficient that is assumed before the book is seen, in log-odds for each unit of the column.
      - name: prior_sd
        description: The standard deviation of the prior. Zero fixes the coefficient at the prior.
      - name: prior_scale
        description: >
          With `fico`, the prior holds only for US FICO scores. On any other scale the book alone decides the effect.
      - name: source
        description: >
          Where the prior comes from: a publisher, or `assumed` for the project's own judgement.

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
    columns:
      - name: country
        description: The country that the row applies to. The row with a blank country applies to all others.
      - name: forced_sale_discount_pct
        description: How far a forced sale falls short of the property's indexed value, in percent.
      - name: sale_costs_pct
        description: The legal and selling costs, in percent of the price.
      - name: carrying_costs_pct
        description: The yearly cost of holding a defaulted loan, in percent of the debt.
      - name: price_spread_pct
        description: How far one property's price can lie above or below the average, in percent.
