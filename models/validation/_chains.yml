models:
  - name: chain_counts
    description: >
      One row per lender, side of the PD back-test's cut-off, gap and move: the sample of the chains.
    constraints: [{type: primary_key, columns: [segment, is_before_cut_off, gap_months, from_state, to_state, from_bucket, to_bucket]}]
    columns:
      - {name: segment, data_type: varchar, description: The lender.}
      - {name: is_before_cut_off, data_type: boolean, description: Whether the later report is at or before the cut-off.}
      - {name: gap_months, data_type: integer, description: Months between the two reports.}
      - {name: from_state, data_type: varchar, description: performing or impaired.}
      - {name: to_state, data_type: varchar, description: "performing, impaired, default or repaid."}
      - {name: from_bucket, data_type: varchar, description: Days past due at the earlier report.}
      - {name: to_bucket, data_type: varchar, description: "Days past due at the later one, default or repaid."}
      - {name: n_pairs, data_type: bigint, description: Pairs of successive reports.}

  - name: four_state_intensities
    description: >
      One row per segment and move of the chain with repayment.
    constraints: [{type: primary_key, columns: [segment, from_state, to_state]}]
    columns:
      - {name: segment, data_type: varchar, description: "A lender, or all."}
      - {name: from_state, data_type: varchar, description: performing or impaired.}
      - {name: to_state, data_type: varchar, description: "performing, impaired, default or repaid."}
      - {name: intensity, data_type: double, description: "The rate of the move, per month spent in from_state."}
      - {name: conf_low, data_type: double, description: Lower end of the 95% interval.}
      - {name: conf_high, data_type: double, description: Upper end of the 95% interval.}
      - {name: n_events, data_type: bigint, description: Moves seen in the segment itself.}
      - {name: status, data_type: varchar, description: "ok, warning, fell_back (on the pooled fit), not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: chain_curves
    description: >
      One row per chain, segment, starting state and horizon, every three months. No chain has covariates.
    constraints: [{type: primary_key, columns: [chain, segment, from_state, horizon_months]}]
    columns:
      - {name: chain, data_type: varchar, description: "three_state, four_state or roll_rate."}
      - {name: segment, data_type: varchar, description: "A lender, or all."}
      - {name: from_state, data_type: varchar, description: "performing or impaired; for roll_rate, a bucket of days past due."}
      - {name: horizon_months, data_type: integer, description: Months ahead.}
      - {name: default_probability, data_type: double, description: The probability of having reached the default state.}
      - {name: repaid_probability, data_type: double, description: The probability of having been repaid. Null under three states.}
      - {name: status, data_type: varchar, description: "ok, warning, fell_back (on the pooled fit), not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: pair_fit
    description: >
      One row per chain, segment and pair of states: the pairs seen against those that its own fit expects.
    constraints: [{type: primary_key, columns: [chain, segment, from_state, to_state]}]
    columns:
      - {name: chain, data_type: varchar, description: three_state or four_state.}
      - {name: segment, data_type: varchar, description: "A lender, or all."}
      - {name: from_state, data_type: varchar, description: The state at the earlier report.}
      - {name: to_state, data_type: varchar, description: The state at the later one.}
      - {name: n_observed, data_type: bigint, description: "Pairs seen, at any gap."}
      - {name: n_expected, data_type: double, description: Pairs expected from the same starts and gaps.}
      - {name: pearson_residual, data_type: double, description: "The gap between n_observed and n_expected, over the square root of n_expected."}
      - {name: reason, data_type: varchar, description: "Why there is no fit, or a caveat on it."}
