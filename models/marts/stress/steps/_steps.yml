models:
  - name: sampled_loans
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: >
      One row per loan of the sample behind the grid, the reverse test and the split by driver, with its weight.

  - name: stress_run_off
    config: *private
    description: >
      One row per run, lender and year of a book that runs off, from the whole book or from the sample.

  - name: stress_balances
    config: *private
    description: >
      The same rows for a book that runs off and for a static one.

  - name: stress_eba_stocks
    config: *private
    description: >
      One row per scenario, lender and year, with the stocks and allowances of the EBA's constrained form.

  - name: stress_capital
    config: *private
    description: >
      One row per run, balance sheet, lender and year, with the impairment charge and CET1.

  - name: stress_outcomes
    config: *private
    description: >
      One row per run on the sample and lender, with where a static book ends up.

  - name: originations
    config: *private
    description: >
      One row per mortgage as it was granted, and one more for each loan of the latest twelve months.

  - name: capped_loans
    config: *private
    description: >
      One row per cap and row of originations that it binds, with the loan that would be granted instead.

  - name: cap_sample
    config: *private
    description: >
      One row per cap and loan that is projected.

  - name: cap_strata
    config: *private
    description: >
      One row per cap, response, scenario, year of lending and buyer type.

  - name: cap_effects
    config: *private
    description: >
      The rows of both tables of lending caps.

  - name: stress_coverage
    config: *private
    description: >
      One row per analysis of the stress test, for quality.coverage.
