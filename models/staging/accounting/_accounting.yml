models:
  - name: rejected_rows
    description: One row per line of an input file that was rejected.
    data_tests:
      - unique_key: {arguments: {columns: [file, line]}}
    columns:
      - &file {name: file, data_type: varchar, description: "Path in the data folder; an archive's member follows the archive."}
      - {name: line, data_type: bigint, description: "The line on which the row starts; in Parquet, its row number."}
      - {name: reason, data_type: varchar, description: What is wrong with it.}
      - {name: content, data_type: varchar, description: "The line's text or, if it was rejected for its key, its values as read."}

  - name: intake_files
    description: One row per file read, with what became of its rows.
    data_tests:
      - unique_key: {arguments: {columns: [file]}}
      - every_row:
          name: intake_counts_reconcile
          arguments: {satisfies: n_read = n_loaded + n_duplicates + n_superseded + n_rejected + n_after_reporting_month}
    columns:
      - *file
      - {name: kind, data_type: varchar, description: "The kind of input: loans, snapshots, fannie_mae and so on."}
      - {name: layout, data_type: varchar, description: The layout that the file was recognised as.}
      - {name: sha256, data_type: varchar, description: "Digest of the file on disk; for a member, of its archive."}
      - {name: n_bytes, data_type: bigint, description: "Size of the file on disk; for a member, of its archive."}
      - {name: n_read, data_type: bigint, description: "Rows that are not blank or headers; in a publisher's series file, observations."}
      - {name: n_loaded, data_type: bigint, description: Rows in use.}
      - {name: n_duplicates, data_type: bigint, description: Rows collapsed into an equal row of the same file.}
      - {name: n_superseded, data_type: bigint, description: Rows replaced by another file's.}
      - {name: n_rejected, data_type: bigint, description: Rows in quality.rejected_rows.}
      - {name: n_stray, data_type: bigint, description: The rejected rows that are dated in a month with too few loans to be a report. They do not count towards max_rejected_share.}
      - {name: n_after_reporting_month, data_type: bigint, description: Rows left out because they are later than the setting reporting_month.}

  - name: nulled_values
    description: One row per file, column and reason for which implausible optional values became null.
    constraints: [{type: primary_key, columns: [file, column_name, reason]}]
    columns:
      - *file
      - {name: column_name, data_type: varchar, description: "The column, by its name in the layout."}
      - {name: reason, data_type: varchar, description: Why the values are implausible.}
      - {name: n_values, data_type: bigint, description: The number of values that were set to null.}

  - name: intake_notes
    description: One row per file and thing that was ignored or assumed in reading it.
    constraints: [{type: primary_key, columns: [file, note]}]
    columns:
      - *file
      - {name: note, data_type: varchar, description: What was ignored or assumed.}
      - {name: is_warning, data_type: boolean, description: Whether results may be wrong or incomplete because of it.}
