models:
  - name: input_loans
    description: One row per loan of any product, as at origination.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id]}}
  - name: input_snapshots
    description: One row per loan and reported month. Its key is tested on core.loan_months, to save a pass.
  - name: input_attributes
    description: One row per attribute on a loan's row or on a monthly row. Its key is tested on core.loan_attribute_history.
  - name: input_borrowers
    description: One row per borrower on a joint loan.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, loan_id, borrower_id]}}
  - name: input_macro
    description: One row per series, place and period.
    data_tests:
      - unique_key: {arguments: {columns: [series, geo, period]}}
  - name: input_applications
    description: One row per application.
    data_tests:
      - unique_key: {arguments: {columns: [lender_id, application_id]}}
  - name: input_households
    description: One row per household and implicate. Each implicate's weights sum to the population.
    data_tests:
      - unique_key: {arguments: {columns: [household_id, implicate]}}
  - name: input_household_loans
    description: One row per loan of a household and implicate. A loan without a loan_id has no key.
  - name: input_banks
    description: One row per bank.
    data_tests:
      - unique_key: {arguments: {columns: [bank_id]}}
  - name: input_scenarios
    description: One row per value of a scenario, or of the history that comes with it.
  - name: input_frozen_model
    description: One row if there is an approved model.
  - name: input_archives
    description: The closed periods without their loans, as JSON records.
  - name: input_archived_loans
    description: One row per closed period, loan and standard, where movements must be worked out.
