models:
  - name: macro_observations
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per observation of a series, with its frequency.

  - name: price_indices
    config: *private
    description: >
      One row per place, basis and quarter with a house price index, given or derived.

  - name: mortgages
    config: *private
    description: >
      One row per mortgage as contracted, once the input checks have passed.

  - name: loan_collateral
    config: *private
    description: >
      One row per mortgage, with the construction and shared-property rules applied.

  - name: loan_status
    config: *private
    description: >
      One row per mortgage, with whether it is still on the book.

  - name: property_shares
    config: *private
    description: >
      One row per mortgage that ever shares its property, and period in which its share stays the same.
