models:
  - name: elgd_bandwidths
    description: >
      One row per cost level, LTV band with a loan, and bandwidth: each density that was attempted.
    constraints: [{type: primary_key, columns: [cost_share, ltv_band, bandwidth_rule]}]
    columns:
      - {name: cost_share, data_type: double, description: Workout costs as a share of the sale value.}
      - {name: ltv_band, data_type: varchar, description: "A band of selection_bands, or all."}
      - {name: bandwidth_rule, data_type: varchar, description: "rule_of_thumb, or a fixed bandwidth as text."}
      - {name: bandwidth, data_type: double, description: The standard deviation of the Gaussian kernel.}
      - {name: n_loans, data_type: bigint, description: Loans behind the density.}
      - {name: status, data_type: varchar, description: "ok, warning, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: elgd_densities
    description: >
      One row per density and hundredth of expected LGD. Each density integrates to one between 0 and 1.
    constraints: [{type: primary_key, columns: [cost_share, ltv_band, bandwidth_rule, elgd]}]
    columns:
      - {name: cost_share, data_type: double, description: Workout costs as a share of the sale value.}
      - {name: ltv_band, data_type: varchar, description: "A band of selection_bands, or all."}
      - {name: bandwidth_rule, data_type: varchar, description: "rule_of_thumb, or a fixed bandwidth as text."}
      - {name: elgd, data_type: double, description: The point.}
      - {name: density, data_type: double, description: The density there.}

  - name: elgd_modes
    description: >
      One row per density and mode.
    constraints: [{type: primary_key, columns: [cost_share, ltv_band, bandwidth_rule, mode_rank]}]
    columns:
      - {name: cost_share, data_type: double, description: Workout costs as a share of the sale value.}
      - {name: ltv_band, data_type: varchar, description: "A band of selection_bands, or all."}
      - {name: bandwidth_rule, data_type: varchar, description: "rule_of_thumb, or a fixed bandwidth as text."}
      - {name: mode_rank, data_type: integer, description: 1 for the highest.}
      - {name: elgd, data_type: double, description: Where the mode lies.}
      - {name: density, data_type: double, description: The density there.}

  - name: ltv_histogram
    description: >
      One row per income verification and bin of original LTV that holds a loan.
    constraints: [{type: primary_key, columns: [income_verification, ltv_upper]}]
    columns:
      - {name: income_verification, data_type: varchar, description: "verified, unverified, unknown (there is no application) or all."}
      - {name: ltv_lower, data_type: double, description: "The bin's lower end, not included."}
      - {name: ltv_upper, data_type: double, description: "The bin's upper end, which it includes."}
      - {name: n_loans, data_type: bigint, description: Loans in it.}
      - {name: share, data_type: double, description: The bin's share of the loans with this income verification.}

  - name: bunching_tests
    description: >
      One row per income verification and LTV cut: whether loans crowd just under the cut.
    constraints: [{type: primary_key, columns: [income_verification, ltv_cut]}]
    columns:
      - {name: income_verification, data_type: varchar, description: "verified, unverified, unknown (there is no application) or all."}
      - {name: ltv_cut, data_type: double, description: The upper bound of an LTV band.}
      - {name: n_observed, data_type: bigint, description: "Loans within bunching_window under the cut, or on it."}
      - {name: n_expected, data_type: double, description: What a smooth curve through the nearby bins gives.}
      - {name: excess_share, data_type: double, description: "Observed over expected, less one."}
      - {name: statistic, data_type: double, description: The excess in standard errors.}
      - {name: p_value, data_type: double, description: "One-sided, against no excess."}
      - {name: status, data_type: varchar, description: "ok, warning, not_converged or not_estimable."}
      - {name: reason, data_type: varchar, description: Why the status is not ok.}

  - name: ltv_default_rates
    description: >
      One row per tenth of original LTV and income verification, over loans with a known outcome.
    constraints: [{type: primary_key, columns: [ltv_tenth, income_verification]}]
    columns:
      - {name: ltv_tenth, data_type: varchar, description: "The band of LTV, such as 60_to_70, which includes 70. It can also be unknown or all."}
      - {name: income_verification, data_type: varchar, description: "verified, unverified, unknown (there is no application) or all."}
      - {name: ltv_upper, data_type: double, description: "The tenth's upper end, to sort by."}
      - {name: n_loans, data_type: bigint, description: The number of loans.}
      - {name: n_defaults, data_type: bigint, description: The number of loans that had defaulted by the cut-off.}
      - {name: default_rate, data_type: double, description: n_defaults over n_loans.}
