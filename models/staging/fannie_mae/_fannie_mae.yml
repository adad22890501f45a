sources:
  - name: landing
    tables:
      - {name: fannie_mae_loans, description: "Fannie Mae's acquisition files."}
      - {name: fannie_mae_months, description: "Fannie Mae's monthly rows, in either layout."}
      - {name: fannie_mae_monthly_loans, description: "Each loan's earliest row in each file of the single-file layout."}

models:
  - {name: stg_fannie_mae_loans, description: "Fannie Mae's loans in the input layout."}
  - {name: stg_fannie_mae_outcomes, description: "One row per Fannie Mae loan with monthly rows: credit event and loss."}
  - {name: stg_fannie_mae_snapshots, description: "Fannie Mae's monthly rows as snapshots."}
