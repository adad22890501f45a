models:
  - name: transition_counts
    description: >
      One row per lender, pair of states and gap. A pair is two successive reports of a loan that both have a
      state.
    constraints: [{type: primary_key, columns: [lender_id, from_state, to_state, gap_months]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: from_state, data_type: varchar, description: The state at the earlier date.}
      - {name: to_state, data_type: varchar, description: The state at the later date.}
      - {name: gap_months, data_type: integer, description: Calendar months between the two reports.}
      - {name: n_pairs, data_type: bigint, description: The number of pairs of successive reports.}

  - name: migration_samples
    description: >
      One row per specification, segment, loan group, vintage, pair of states and gap: the counts that the
      fits read. It includes groups that a fit left out as too thin.
    constraints: [{type: primary_key, columns: [specification, segment, loan_group, vintage_months, from_state, to_state, gap_months]}]
    columns:
      - {name: specification, data_type: varchar, description: "The model, from the seed migration_specifications."}
      - {name: segment, data_type: varchar, description: "The lender, region or country; all is the whole book."}
      - {name: loan_group, data_type: varchar, description: "The flags of the specification that the loans have, joined by +; reference if none; all if it has no flags."}
      - {name: vintage_months, data_type: integer, description: "Months since the contract, at the earlier report."}
      - {name: from_state, data_type: varchar, description: The state at the earlier date.}
      - {name: to_state, data_type: varchar, description: The state at the later date.}
      - {name: gap_months, data_type: integer, description: Calendar months between the two reports.}
      - {name: n_pairs, data_type: bigint, description: The number of pairs of successive reports.}

  - name: cohort_counts
    description: >
      One row per lender and pair of states at the two ends of a window, over all windows. Loans that start a
      window in default are left out.
    constraints: [{type: primary_key, columns: [lender_id, from_state, to_state]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: from_state, data_type: varchar, description: The state at the earlier date.}
      - {name: to_state, data_type: varchar, description: The state at the later date.}
      - {name: segment, data_type: varchar, description: The lender as a segment of default_curves.}
      - {name: window_months, data_type: integer, description: The length of a window.}
      - {name: n_pairs, data_type: bigint, description: "Loans, counted once in each window."}
      - {name: probability, data_type: double, description: The share of the lender's loans in from_state that end the window in to_state.}

  - name: bootstrap_patterns
    description: >
      One row per lender and distinct history of moves and months: what the bootstrap resamples.
    constraints: [{type: primary_key, columns: [lender_id, n_performing_to_impaired, n_impaired_to_performing, n_impaired_to_default, months_performing, months_impaired]}]
    columns:
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: n_performing_to_impaired, data_type: bigint, description: "Impairments of each loan, with jumps to default."}
      - {name: n_impaired_to_performing, data_type: bigint, description: The number of times that each loan was cured.}
      - {name: n_impaired_to_default, data_type: bigint, description: "The number of defaults of each loan, including a jump from performing."}
      - {name: months_performing, data_type: bigint, description: The months of its pairs that start performing.}
      - {name: months_impaired, data_type: bigint, description: The months of its pairs that start impaired.}
      - {name: segment, data_type: varchar, description: The lender as a segment of default_curves.}
      - {name: n_loans, data_type: bigint, description: Loans with this history.}

  - name: book_composition
    description: >
      One row per lender, state, buyer type, rate type and region, at the lender's first and last reports. To
      regroup, add up the counts and balances.
    constraints: [{type: primary_key, columns: [report, lender_id, state, buyer_type, rate_type, region]}]
    columns:
      - {name: report, data_type: varchar, description: first or last.}
      - {name: lender_id, data_type: varchar, description: The lender.}
      - {name: state, data_type: varchar, description: "performing, impaired, default or unknown. At the last report, the last known state."}
      - {name: buyer_type, data_type: varchar, description: "The buyer type, or unknown."}
      - {name: rate_type, data_type: varchar, description: "The rate type, or unknown."}
      - {name: region, data_type: varchar, description: "The region, or unknown."}
      - {name: month, data_type: date, description: The month of the report.}
      - {name: n_loans, data_type: bigint, description: Loans on the book.}
      - {name: n_with_balance, data_type: bigint, description: The number of loans with a known balance.}
      - {name: balance, data_type: double, description: The total balance of the loans.}
      - {name: mean_balance, data_type: double, description: balance / n_with_balance.}
      - {name: n_with_term, data_type: bigint, description: Loans with a known term. Null at the first report.}
      - {name: mean_term_months, data_type: double, description: "The average term of the loans, in months. It is null at the first report."}
