models:
  - name: borrower_debts
    description: One row per mortgage whose first borrower is in the register at origination, with that borrower's debts.
  - name: live_loan_quarters
    description: One row per mortgage and quarter that it enters on the book and not in default.
