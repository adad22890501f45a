models:
  - name: checks
    description: >
      One row per stage and check.
    constraints: [{type: primary_key, columns: [stage, check_name]}]
    columns:
      - {name: stage, data_type: varchar, description: "inputs, core, samples or estimates."}
      - {name: check_name, data_type: varchar, description: The check.}
      - {name: status, data_type: varchar, description: "pass, not_applicable, warning, failure or could_not_check. The last two stop publication."}
      - {name: observed, data_type: varchar, description: "What was found, with the first offending rows."}
      - {name: marts_at_risk, data_type: varchar, description: The marts whose results the finding could distort.}
      - {name: description, data_type: varchar, description: What must hold.}
      - {name: n_checked, data_type: bigint, description: Rows examined.}
      - {name: n_unexpected, data_type: bigint, description: Rows that did not meet it.}
      - {name: priority, data_type: varchar, description: "For a warning, what it could do to the headline figures: high, medium, low or studies_only."}
      - {name: rank, data_type: bigint, description: "A warning's place in the order of priority, and then of share_of_book. 1 matters most."}
      - {name: finding, data_type: varchar, description: "For a warning, what happened."}
      - {name: effect, data_type: varchar, description: "For a warning, what it affects."}
      - {name: advice, data_type: varchar, description: "For a warning, what to do."}
      - {name: share_of_book, data_type: double, description: "The balance that a warning touches, over the live book's, up to 1. Null where it is not measured by balance."}

  - name: coverage
    description: >
      One row per analysis: whether it ran and, if not in full, what it needs.
    data_tests:
      - unique_key: {arguments: {columns: [analysis]}}
      - every_row:
          name: coverage_gives_reasons
          arguments: {satisfies: "status = 'ran' or (status in ('partial', 'not_run') and reason is not null)"}
    columns:
      - {name: analysis, data_type: varchar, description: The analysis.}
      - {name: status, data_type: varchar, description: "ran, partial or not_run."}
      - {name: reason, data_type: varchar, description: "What was left out, and what it would need."}
