models:
  - {name: backtest_books, description: "One row per back-test window and kind of loan not in default at its start: how many reach the default state in it."}
  - {name: backtest_pair_counts, description: "pair_counts as it stood at the back-test's cut-off, for loans not in default."}
  - {name: eba_reports, description: "One row per mortgage and reported month: what that report shows by itself under the eba definition."}
  - {name: eba_months, description: "One row per mortgage and report at which it is in material arrears or eba default, or has just left either."}
  - {name: eba_episodes, description: One row per mortgage and spell in default under the eba definition.}
  - {name: monthly_moves, description: "One row per lender, month and move from the previous report. Arrears are in steps of 30 days."}
