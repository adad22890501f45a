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
