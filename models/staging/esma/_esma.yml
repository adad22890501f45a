sources:
  - name: landing
    tables:
      - {name: esma_loans, description: "Each loan's earliest row in each ESMA tape."}
      - {name: esma_months, description: "Rows of ESMA tapes."}
      - {name: esma_collateral, description: "Rows of ESMA collateral files."}

models:
  - {name: stg_esma_loans, description: Loans of ESMA tapes in the input layout.}
  - {name: stg_esma_snapshots, description: ESMA tapes as snapshots.}
