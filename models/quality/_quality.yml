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
