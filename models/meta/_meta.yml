models:
  - name: settings
    description: One row per setting, with the value that this build used.
    constraints: [{type: primary_key, columns: [name]}]
    columns:
      - {name: name, data_type: varchar, description: The dbt variable.}
      - {name: value, data_type: varchar, description: "The value of the setting, as JSON."}

  - name: provenance
    description: >
      One row per input file, setting, piece of code and version behind this build.
    constraints: [{type: primary_key, columns: [kind, name]}]
    columns:
      - {name: kind, data_type: varchar, description: "input_file, setting, code, version, data or refreshed."}
      - {name: name, data_type: varchar, description: "The file's path in the data folder, the setting, or the package."}
      - {name: value, data_type: varchar, description: "The SHA-256 of the file or of the code, the setting's value as JSON, or the version."}

  - name: build
    description: >
      One row that identifies this build.
    constraints: [{type: primary_key, columns: [build_id]}]
    columns:
      - {name: build_id, data_type: varchar, description: A hash of meta.provenance. It does not depend on when the build ran.}
      - {name: is_simulated, data_type: boolean, description: Whether the data is the simulated demo.}
      - {name: format_version, data_type: integer, description: The format of the output folder.}
      - {name: lienhouse_version, data_type: varchar, description: The release that made it.}

  - name: refreshes
    description: >
      One row per table of a study or back-test that is not refreshed every month. It is empty unless
      studies_refresh_months is more than 1.
    constraints: [{type: primary_key, columns: [table_name]}]
    columns:
      - {name: table_name, data_type: varchar, description: "The table, as SCHEMA.TABLE."}
      - {name: reporting_month, data_type: date, description: The last month of the book on which the table was worked out.}
      - {name: is_current, data_type: boolean, description: Whether the table dates from this build's reporting month.}
