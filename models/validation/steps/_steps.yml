models:
  - name: backtest_applications
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: "The approval probit's sample as it stood at the cut-off, drawn with the loans of backtest_probit_loans."
  - name: backtest_cohorts
    config: *private
    description: "backtest_books, with the names that the fits use."
  - name: backtest_collateral_sample
    config: *private
    description: "lgd.collateral_sample, split at the cut-off. A loan that joins a property later takes no share of it from the fit."
  - name: backtest_conditions
    config: *private
    description: "The probits' series as known at the cut-off. Relative prices are rebased, since their mean would run past it."
  - name: backtest_losses
    config: *private
    description: "One row per measure and loss: whether it was known by that measure's cut-off, which is the end of a quarter."
  - name: backtest_pairs
    config: *private
    description: migration.samples as it stood at the cut-off.
  - name: backtest_probit_loans
    config: *private
    description: "The default probit's sample as it stood at the cut-off, with each loan's age and outcome in the two windows."
  - name: backtest_realised_sample
    config: *private
    description: "Finished workouts split at the cut-off, with the timeline known then, and the LGD of each model that needs no fit."
  - name: backtest_repossessions
    config: *private
    description: "The finished workouts with the migration study's LGD."
  - name: incidence_steps
    config: *private
    description: "The Aalen-Johansen estimator by loan age, for the book, each lender and each year's loans."
  - name: loan_spells
    config: *private
    description: "One row per reported mortgage whose defaults can be seen: from its first report to its first default or its exit."
  - name: path_cells
    config: *private
    description: "One row per lender, model, vintage and state among the live loans: they share a default path."
  - name: validation_coverage
    config: *private
    description: "One row per validation analysis: how much of it could be computed, and what the rest needs."
