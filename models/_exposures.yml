exposures:
  - name: risk_report
    label: report.html
    type: dashboard
    description: The page that every build publishes beside the database.
    owner: &owner {name: Lienhouse maintainers}
    depends_on:
      - ref('monthly_book')
      - ref('transition_counts')
      - ref('default_curves')
      - ref('default_by_vintage')
      - ref('book_losses')
      - ref('coefficients')
      - ref('fits')
      - ref('elgd_densities')
      - ref('ltv_jumps')
      - ref('checks')
      - ref('coverage')
      - ref('rejected_rows')

  - name: bi_model
    label: Star schema for BI tools
    type: dashboard
    description: The loan-level facts, and the dimensions that slice them.
    owner: *owner
    depends_on:
      - ref('loans')
      - ref('loan_months')
      - ref('defaults')
      - ref('expected_losses')
      - ref('dimension_calendar')
      - ref('dimension_lenders')
      - ref('dimension_regions')
      - ref('dimension_vintages')
      - ref('dimension_ltv_bands')

  - name: loan_explanation
    label: lienhouse explain
    type: application
    description: One loan's history, and each step to its PD, LGD and expected loss.
    owner: *owner
    depends_on:
      - ref('loans')
      - ref('loan_months')
      - ref('defaults')
      - ref('loan_scores')
      - ref('yearly_losses')
      - ref('expected_losses')
      - ref('expected_lgd')
