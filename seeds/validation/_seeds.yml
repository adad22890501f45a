seeds:
  - name: ifrs9_scenarios
    description: >
      One row per scenario of expected credit loss, with weights that sum to 1. For its first `years`, house prices
      change by price_change_pct a year and the intensity of impairment is multiplied; then prices hold and the
      intensity is the model's. These rows are an illustration, not a forecast.
    config:
      column_types:
        {scenario: varchar, weight: double, years: integer, price_change_pct: double, impairment_multiple: double}
    data_tests:
      - unique_key: {arguments: {columns: [scenario]}}
      - every_row:
          name: ifrs9_scenarios_are_in_range
          arguments: {satisfies: weight between 0 and 1 and years >= 0 and price_change_pct > -100 and impairment_multiple > 0}

  - name: pd_grades
    description: >
      One row per grade of the PD back-tests, with the highest PD that it holds. The last must be 1.
    config:
      column_types: {grade: varchar, max_pd: double}
    data_tests:
      - unique_key: {arguments: {columns: [grade]}}
      - every_row: {name: pd_grades_are_fractions, arguments: {satisfies: max_pd > 0 and max_pd <= 1}}
