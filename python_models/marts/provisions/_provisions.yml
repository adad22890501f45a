models:
  - name: project_cecl
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: One row per loan and scenario, if cecl_forecast_months is set, with its lifetime loss as the economy reverts.
  - name: revalue_loans
    config: *private
    description: One row per period and continuing loan, with its losses under the model that opened the period.
  - name: monitor_model
    config: *private
    description: How an approved model has done since it was frozen, and where it does not fit this book.
  - name: check_provisions
    config: *private
    description: The gate on provisions, overlays and movements. One row per check.
    data_tests: [gate_is_open]
