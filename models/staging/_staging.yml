sources:
  - name: landing
    description: Views over the typed Parquet that landed_files writes, after the rules that need only one file.
    tables:
      - {name: loans, description: Rows of loans/.}
      - {name: snapshots, description: Rows of snapshots/.}
      - {name: snapshot_loans, description: "Each loan's earliest row in each snapshot file that repeats its columns."}
      - {name: attributes, description: "One row per landed row and column that mapping.yml names as an attribute."}
      - {name: borrowers, description: Rows of borrowers/.}
      - {name: macro, description: "Observations in macro/, publishers' downloads included."}
      - {name: applications, description: Rows of applications/.}
      - {name: households, description: Rows of households/.}
      - {name: household_loans, description: Rows of household_loans/.}
      - {name: banks, description: Rows of banks/.}
      - {name: scf, description: "The Survey of Consumer Finances' summary extract."}
      - {name: rejected_rows, description: Lines rejected as their file was read.}
      - {name: incomplete_loans, description: "Loans that a file of monthly rows repeats without a required value."}
      - {name: nulled_values, description: Counts of implausible optional values.}
      - {name: parts, description: The Parquet files behind each of these views.}
      - {name: notes, description: What was ignored or assumed.}

models:
  - {name: host_inputs, description: "One row: a host project's models and files that are the inputs."}
  - {name: stg_register_loans, description: "The user's own loans, listed or repeated in snapshots."}
  - {name: stg_households, description: "Every household row read, marked if superseded."}
  - {name: stg_household_loans, description: "Every household loan read, once per implicate."}
  - {name: stg_macro, description: "Every observation read, marked if superseded."}
  - {name: loan_versions, description: "Every loan read, marked if superseded."}
  - {name: stg_loans, description: The version of each loan that counts.}
  - {name: stg_snapshots, description: Every snapshot read.}
  - {name: set_aside_snapshots, description: One row per snapshot that is restated or has no loan.}
  - {name: set_aside_rows, description: "One row per landed line that is not loaded, with a reason if rejected."}
  - {name: accepted_files, description: One row per file. Fails if any has too many rejected rows.}
  - {name: stg_register_snapshots, description: "The user's own snapshots."}
  - {name: loaded_loans, description: "The latest version of each loan, with its outcome, in the reporting currency."}
  - {name: loaded_snapshots, description: "The snapshots that were neither restated nor rejected, in the reporting currency."}
  - {name: loaded_attributes, description: "The attributes on rows that were neither restated nor rejected."}
  - {name: loaded_borrowers, description: "The borrowers that were neither restated nor rejected."}
  - {name: loaded_applications, description: "The applications that were not restated."}
  - {name: loaded_banks, description: "The banks that were not restated."}
  - {name: loaded_household_loans, description: "The household loans that were kept, with the survey's one total of each kind."}
