seeds:
  - name: scenario_severities
    description: >
      One row per built scenario beside the baseline. Over `months`, house prices fall and unemployment rises by
      share_of_worst of the worst such move in the country's history, and by at least the least moves (percent for
      prices, points for unemployment). A negative share is that share of the best move, above the baseline. Interest
      rates rise by rate_rise_pct points. The minimums are assumptions, not a forecast.
    config:
      column_types:
        scenario: varchar
        months: integer
        share_of_worst: double
        least_price_move_pct: double
        least_unemployment_move_pct: double
        rate_rise_pct: double
    columns:
      - name: scenario
        description: The name of the scenario.
      - name: months
        description: The number of months over which the shock builds up.
      - name: share_of_worst
        description: >
          The size of the shock, as a fraction of the worst move in the country's history. A negative value is a
          fraction of the best move.
      - name: least_price_move_pct
        description: House prices move by at least this much, in percent.
      - name: least_unemployment_move_pct
        description: Unemployment moves by at least this many percentage points.
      - name: rate_rise_pct
        description: Interest rates rise by this many percentage points.
