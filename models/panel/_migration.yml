models:
  - name: pair_counts
    description: >
      One row per kind of loan, vintage, pair of states and gap.

  - name: loan_moves
    description: >
      One row per mortgage with a state, with its moves and months at risk.

  - name: cohort_pairs
    description: >
      One row per lender and pair of states at the two ends of a cohort window.

  - name: opening_book
    description: >
      One row per lender, state and kind of loan at the lender's first report.
