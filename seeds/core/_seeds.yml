seeds:
  - name: ltv_bands
    description: >
      One row per band of original LTV, in percent. A blank bound is open. Together the bands must hold every
      LTV exactly once.
    config:
      column_types:
        ltv_band: varchar
        band_order: integer
        lower_pct: double
        upper_pct: double
        includes_lower: boolean
        includes_upper: boolean
    data_tests:
      - unique_key: {arguments: {columns: [ltv_band]}}

  - name: arrears_definitions
    description: >
      One row per default definition of the form "this many days past due, or liquidated". Add a row to get
      another, such as dpd_180.
    config:
      column_types: {definition: varchar, days_past_due: integer}
    data_tests:
      - every_row: {arguments: {satisfies: days_past_due > 0 and definition is not null}}
