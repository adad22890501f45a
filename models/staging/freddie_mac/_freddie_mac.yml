sources:
  - name: landing
    tables:
      - {name: freddie_mac_loans, description: "Freddie Mac's origination files."}
      - {name: freddie_mac_months, description: "Freddie Mac's performance files."}

models:
  - {name: stg_freddie_mac_loans, description: "Freddie Mac's loans in the input layout."}
  - {name: stg_freddie_mac_outcomes, description: "One row per Freddie Mac loan with monthly rows: credit event and loss."}
  - {name: stg_freddie_mac_snapshots, description: "Freddie Mac's monthly rows as snapshots."}
