models:
  - name: settings
    description: One row per setting, with the value that this build used.
    data_tests:
      - unique_key: {arguments: {columns: [name]}}
    columns:
      - {name: name, data_type: varchar, description: The dbt variable.}
      - {name: value, data_type: varchar, description: "Its value, as JSON."}
