models:
  - name: debts_owed
    description: One row per mortgage whose first borrower is in the register at origination, and credit of theirs.
  - name: debt_balances
    description: One row per such credit and month in which its debtor took a mortgage, with its balance then.
  - name: borrower_debts
    description: One row per mortgage whose first borrower is in the register at origination, with that borrower's debts.
  - name: live_loan_quarters
    description: One row per mortgage and quarter that it enters on the book and not in default.
