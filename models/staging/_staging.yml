sources:
  - name: landing
    description: Views over the typed Parquet that landed_files writes, after the rules that need only one file.
    tables:
      - {name: loans, description: Rows of loans/.}
      - {name: snapshots, description: Rows of snapshots/.}
      - {name: snapshot_loans, description: "Each loan's earliest row in each snapshot file that repeats its columns."}
      - {name: borrowers, description: Rows of borrowers/.}
      - {name: macro, description: "Observations in macro/, publishers' downloads included."}
      - {name: applications, description: Rows of applications/.}
      - {name: households, description: Rows of households/.}
      - {name: household_loans, description: Rows of household_loans/.}
      - {name: banks, description: Rows of banks/.}
      - {name: scf, description: "The Survey of Consumer Finances' summary extract."}
      - {name: fannie_mae_loans, description: "Fannie Mae's acquisition files."}
      - {name: fannie_mae_months, description: "Fannie Mae's monthly rows, in either layout."}
      - {name: fannie_mae_monthly_loans, description: "Each loan's earliest row in each file of the single-file layout."}
      - {name: freddie_mac_loans, description: "Freddie Mac's origination files."}
      - {name: freddie_mac_months, description: "Freddie Mac's performance files."}
      - {name: esma_loans, description: "Each loan's earliest row in each ESMA tape."}
      - {name: esma_months, description: "Rows of ESMA tapes."}
      - {name: esma_collateral, description: "Rows of ESMA collateral files."}
      - {name: rejected_rows, description: Lines rejected as their file was read.}
      - {name: nulled_values, description: Counts of implausible optional values.}
      - {name: parts, description: The Parquet files behind each of these views.}
      - {name: notes, description: What was ignored or assumed.}

models:
  - {name: stg_register_loans, description: "The user's own loans, listed or repeated in snapshots."}
  - {name: stg_fannie_mae_loans, description: "Fannie Mae's loans in the input layout."}
  - {name: stg_fannie_mae_outcomes, description: "One row per Fannie Mae loan with monthly rows: credit event and loss."}
  - {name: stg_freddie_mac_loans, description: "Freddie Mac's loans in the input layout."}
  - {name: stg_freddie_mac_outcomes, description: "One row per Freddie Mac loan with monthly rows: credit event and loss."}
  - {name: stg_esma_loans, description: Loans of ESMA tapes in the input layout.}
  - {name: stg_esma_snapshots, description: ESMA tapes as snapshots.}
  - {name: stg_households, description: "Every household row read, marked if superseded."}
  - {name: stg_household_loans, description: "Every household loan read, once per implicate."}
  - {name: stg_macro, description: "Every observation read, marked if superseded."}
  - {name: stg_loans, description: "Every loan read, marked if superseded."}
  - {name: stg_snapshots, description: Every snapshot read.}
  - {name: set_aside_snapshots, description: One row per snapshot that is restated or has no loan.}
  - {name: set_aside_rows, description: "One row per landed line that is not loaded, with a reason if rejected."}
  - {name: accepted_files, description: One row per file. Fails if any has too many rejected rows.}
