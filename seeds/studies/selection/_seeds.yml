seeds:
  - name: selection_bands
    description: >
      One row per band of LTV, term or payment-to-income in the selection mart. A band starts where the one
      below it ends, and the top one has no upper bound. The LTV bounds are the cuts tested for jumps and bunching.
    config:
      column_types: {dimension: varchar, band: varchar, upper_bound: double, includes_upper: boolean}
    columns:
      - name: dimension
        description: >
          What the band divides: ltv, term_months or payment_to_income.
      - name: band
        description: The name of the band.
      - name: upper_bound
        description: >
          Where the band ends, as a fraction for the two ratios and in months for the term. It is blank for the top
          band.
      - name: includes_upper
        description: Whether a value of exactly the upper bound is in the band.
    data_tests:
      - unique_key: {arguments: {columns: [dimension, band]}}
      - every_row:
          name: selection_bands_are_well_formed
          arguments:
            satisfies: >
              dimension in ('ltv', 'term_months', 'payment_to_income')
              and band not in ('all', 'unknown', 'unverified')
              and (upper_bound is null or (upper_bound > 0 and includes_upper is not null))
      - every_row:
          name: selection_bands_give_ratios_as_fractions
          arguments: {satisfies: "dimension = 'term_months' or coalesce(upper_bound, 0) <= 3"}

  - name: selection_costs
    description: One row per level of workout costs, as a share of the sale value, at which expected LGD is worked out.
    config:
      column_types: {cost_share: double}
    columns:
      - name: cost_share
        description: The cost of the workout, as a fraction of the sale value.
    data_tests:
      - unique_key: {arguments: {columns: [cost_share]}}
      - every_row: {arguments: {satisfies: cost_share between 0 and 1}}

  - name: selection_terms
    description: >
      One row per term of the approval probit, the default probit, and the contract and borrower blocks of the
      expected LGD regressions. Of collinear terms the later ones go. A blank level of kind categories takes the
      commonest value as the base.
    config:
      column_types:
        block: varchar
        term_order: integer
        term: varchar
        column_name: varchar
        kind: varchar
        level: varchar
        times: varchar
    columns:
      - name: block
        description: >
          Where the term is used: the approval probit, the default probit, or the contract or borrower block of the
          regressions.
      - name: term_order
        description: The term's position in its block. When terms are collinear, the later ones are dropped.
      - name: term
        description: The name of the term, as the estimates show it.
      - name: column_name
        description: The column of the sample that the term reads.
      - name: kind
        description: >
          What the term makes of the column: number, square, log, hinge, below, above, level or categories.
      - name: level
        description: >
          The value that a term of kind level flags, the base of kind categories, or the cut-off of kind hinge, below or
          above.
      - name: times
        description: Another column by which the term is multiplied, if any.
    data_tests:
      - unique_key: {arguments: {columns: [block, term]}}
      - every_row:
          name: selection_terms_are_well_formed
          arguments:
            satisfies: block in ('approval', 'default', 'contract', 'borrower') and term_order is not null

  - name: selection_regressions
    description: >
      One row per regression of expected LGD. Two rows that differ only in has_lambda give a selection bias.
    config:
      column_types: {specification: varchar, cost_share: double, has_lambda: boolean, has_borrower_traits: boolean}
    columns:
      - name: specification
        description: The name of the regression.
      - name: cost_share
        description: The level of workout costs, from selection_costs, whose expected LGD it explains.
      - name: has_lambda
        description: Whether it corrects for selection by including the inverse Mills ratio.
      - name: has_borrower_traits
        description: Whether it includes the borrower block of selection_terms.
    data_tests:
      - unique_key: {arguments: {columns: [specification]}}
      - unique_key: {arguments: {columns: [cost_share, has_lambda, has_borrower_traits]}}
      - every_row:
          name: selection_regressions_leave_the_probits_their_names
          arguments: {satisfies: "specification not in ('default', 'default_with_selection')"}
