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
    columns:
      - name: ltv_band
        description: The name of the band.
      - name: band_order
        description: The band's position when bands are listed, lowest first.
      - name: lower_pct
        description: The LTV at which the band starts, in percent. A blank sets no lower limit.
      - name: upper_pct
        description: The LTV at which the band ends, in percent. A blank sets no upper limit.
      - name: includes_lower
        description: Whether an LTV of exactly lower_pct is in the band.
      - name: includes_upper
        description: Whether an LTV of exactly upper_pct is in the band.
    data_tests:
      - unique_key: {arguments: {columns: [ltv_band]}}

  - name: arrears_definitions
    description: >
      One row per default definition of the form "this many days past due, or liquidated". Add a row to get
      another, such as dpd_180.
    config:
      column_types: {definition: varchar, days_past_due: integer}
    columns:
      - name: definition
        description: The name of the definition, as core.defaults shows it.
      - name: days_past_due
        description: A loan defaults when it is at least this many days past due.
    data_tests:
      - every_row: {arguments: {satisfies: days_past_due > 0 and definition is not null}}
