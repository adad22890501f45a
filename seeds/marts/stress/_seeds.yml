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
  - name: lending_buckets
    description: >
      The upper ends, included, of the buckets of stress.lending_standards. They follow the outline of ESRB
      Recommendation 2016/14, and were not checked against its templates.
    config:
      column_types: {measure: varchar, up_to: double}
  - name: stress_targets
    description: >
      The levels that the reverse stress test looks for: a cet1_ratio that falls to target_pct, or an npl_ratio or
      loss_rate that rises to it.
    config:
      column_types: {measure: varchar, target_pct: double}
