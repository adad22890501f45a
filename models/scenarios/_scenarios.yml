models:
  - name: scenario_paths
    config: {alias: paths}
    description: >
      One row per scenario, series, place and month, from the reporting month to forty years on. Every scenario has
      the same series and places, and starts from the last value in macro/, on its base.
    data_tests:
      - unique_key: {arguments: {columns: [scenario, series, geo, month]}}
    columns:
      - {name: scenario, data_type: varchar, description: The scenario's name in scenarios.catalogue.}
      - {name: series, data_type: varchar, description: "The economic series, such as hpi_nominal."}
      - {name: geo, data_type: varchar, description: "A country of the book, or a region that has its own history or scenario."}
      - {name: month, data_type: date, description: The month's first day. The first is the reporting month.}
      - {name: value, data_type: double, description: "The level, in the unit of macro/."}
      - {name: source, data_type: varchar, description: "The file, built, baseline (the scenario leaves the series out) or long_run (past its end). At the reporting month: macro, scenario or assumed."}

  - name: scenario_catalogue
    config: {alias: catalogue}
    description: One row per scenario that is projected, with where it came from and what was assumed in drawing it.
    constraints: [{type: primary_key, columns: [scenario]}]
    columns:
      - {name: scenario, data_type: varchar, description: The name of the scenario.}
      - {name: origin, data_type: varchar, description: "built, user, the publisher, or the seed that holds it."}
      - {name: reporting_month, data_type: date, description: The month from which it starts.}
      - {name: lowest_price_change, data_type: double, description: "The deepest fall in house prices within five years, in the hardest-hit country. 0 if they never fall."}
      - {name: unemployment_rise_pct, data_type: double, description: "The largest rise in unemployment within five years, in points."}
      - {name: note, data_type: varchar, description: "Whether it was moved in time, and which series it leaves to the baseline."}
      - {name: warning, data_type: varchar, description: "A reason why the scenario may not be what you intended, if there is one."}

  - name: scenario_study_paths
    config: {alias: study_paths}
    description: >
      One row per scenario of the studies' seeds, series, country and month, in the shape of scenarios.paths. They are
      projected only when the setting scenarios_from_studies names them, or when they are a user's ifrs9_scenarios.
    constraints: [{type: primary_key, columns: [scenario, series, geo, month]}]
    columns:
      - {name: scenario, data_type: varchar, description: "The study's name followed by the scenario's, such as migration_stress."}
      - {name: series, data_type: varchar, description: "The economic series, such as hpi_nominal."}
      - {name: geo, data_type: varchar, description: A country of the book.}
      - {name: month, data_type: date, description: The month's first day.}
      - {name: value, data_type: double, description: "An index is 100 at the reporting month, and a rate is its change from then in points."}
      - {name: source, data_type: varchar, description: The seed.}
