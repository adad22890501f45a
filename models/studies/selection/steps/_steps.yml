models:
  - name: age_effects
    config: &private {schema: steps, access: protected, contract: {enforced: false}}
    description: "One row per default equation and loan age: the part of the probit's index that is due to age."
  - name: applicants
    config: *private
    description: "One row per application, with blanks as categories of their own."
  - name: default_flags
    config: *private
    description: "One row per mortgage granted by the cut-off: whether it had defaulted by then, and how that is known."
  - name: default_indices
    config: *private
    description: "One row per defaulted loan and default equation: the probit's index, but for the loan's age."
  - name: default_months
    config: *private
    description: "One row per defaulted loan and month in which it may have defaulted. A view, as it is too long to store."
  - name: default_probit_covariances
    config: *private
    description: "One row per pair of terms of the plain default probit, for Heckman's corrected errors."
  - name: default_probit_terms
    config: *private
    description: "One row per usable default equation and term, with what is needed to apply it to a loan."
  - name: defaulted_loans
    config: *private
    description: "One row per defaulted loan: what its months are worked out from, or why they cannot be."
  - name: held_prices
    config: *private
    description: "One row per place and quarter up to the last possible sale. Past the index's end its last price holds."
  - name: loan_applications
    config: *private
    description: "One row per mortgage whose application is known."
  - name: place_conditions
    config: *private
    description: "One row per place and quarter: the series that the probits can use."
  - name: probit_sample_share
    config: *private
    description: "One row: the share of loans and applications that the probits are fitted on."
  - name: selection_coverage
    config: *private
    description: "One row per analysis of the selection mart: whether it ran, and what it lacked."
