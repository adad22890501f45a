seeds:
  - name: lending_caps
    description: >
      The caps to try, which are examples and no country's rules. A row's limits act together, and a blank is no
      limit. A row with a buyer_type applies to those buyers, and the cap's row without one to all others. In each
      year, a lender may grant exceptions_pct of the lending that a row covers over its limits.
    config:
      column_types:
        cap: varchar
        buyer_type: varchar
        max_ltv_pct: double
        max_debt_service_pct: double
        max_loan_to_income: double
        max_term_months: integer
        exceptions_pct: double
    columns:
      - name: cap
        description: The name of the cap. One cap can have a row for each buyer type.
      - name: buyer_type
        description: >
          The buyers that the row applies to. A blank means all those who have no row of their own in the cap.
      - name: max_ltv_pct
        description: The highest LTV allowed at origination, in percent. A blank sets no limit.
      - name: max_debt_service_pct
        description: The highest debt service allowed, as a percentage of income. A blank sets no limit.
      - name: max_loan_to_income
        description: The largest loan allowed, as a multiple of yearly income. A blank sets no limit.
      - name: max_term_months
        description: The longest term allowed, in months. A blank sets no limit.
      - name: exceptions_pct
        description: The percentage of each year's lending that a lender may grant above the limits.
  - name: lending_buckets
    description: >
      The upper ends, included, of the buckets of stress.lending_standards. They follow the outline of ESRB
      Recommendation 2016/14, and were not checked against its templates.
    config:
      column_types: {measure: varchar, up_to: double}
    columns:
      - name: measure
        description: >
          What the bucket divides: ltv_pct, debt_service_pct, loan_to_income or term_months.
      - name: up_to
        description: The highest value in the bucket, in the measure's own unit.
  - name: stress_targets
    description: >
      The levels that the reverse stress test looks for: a cet1_ratio that falls to target_pct, or an npl_ratio or
      loss_rate that rises to it.
    config:
      column_types: {measure: varchar, target_pct: double}
    columns:
      - name: measure
        description: >
          The figure to watch: cet1_ratio, npl_ratio or loss_rate.
      - name: target_pct
        description: The level that it must reach, in percent.
