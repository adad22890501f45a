models:
  - name: macro_observations
    description: >
      One row per observation of a series, with its frequency.

  - name: price_indices
    description: >
      One row per place, basis and quarter with a house price index, given or derived.

  - name: mortgages
    description: >
      One row per mortgage as contracted, once the input checks have passed.

  - name: loan_collateral
    description: >
      One row per mortgage, with the construction and shared-property rules applied.

  - name: loan_standings
    description: >
      One row per mortgage, with whether it is still on the book.
