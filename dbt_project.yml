name: lienhouse
config-version: 2
profile: lienhouse
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
analysis-paths: [analysis]
test-paths: [tests]

flags:
  send_anonymous_usage_stats: false
  # With --select, run a test only if the models that it reads are selected or upstream.
  indirect_selection: buildable

on-run-end:
  - "{{ report_outcome(results) }}"

vars:
  # Intake
  max_rejected_share: 0.01  # Share of a file's rows that may be rejected before the build stops.
  agency_credit_event_days: 180  # Days past due at which Fannie Mae and Freddie Mac report a credit event.
  agency_servicing_fee_pct: 0.35  # Part of an agency loan's rate that is not lost with the interest.
  freddie_mac_months_to_first_payment: 2  # Freddie Mac gives no origination date; it is taken this long before the first payment.
  series_overlap_tolerance: 0.02  # Two files' values of an index that differ by more than this, at the median, are on different bases.
  series_seam_tolerance: 0.2  # So are two files whose values jump by more than this where one ends and the other starts.

  # States and defaults
  impaired_days: 90  # Days past due from which a loan is impaired.
  default_days: 360  # Days past due from which a loan is in the default state for good.
  overdue_months: 3  # overdue_3m_2pct: consecutive months with an overdue amount.
  overdue_share: 0.02  # overdue_3m_2pct: the overdue amount's least share of the balance.
  property_ids_span_lenders: true  # Whether one property_id at two lenders is one property.
  refinancing_overlap_months: 3  # A loan that ends within this long of a new one on its property was refinanced by it.

  # Checks
  check_min_loans: 50  # A lender with fewer loans in a month is too small to judge for jumps or units.
  check_max_jump: 0.2  # Largest change in a lender's loans or balance that new loans and exits leave unexplained.
  check_max_price_move: 0.25  # Largest rise or fall of a house price index in one quarter.
  check_max_unknown_share: 0.05  # Largest share of a lender's loans with no arrears status in a month.

  # Loss given default
  lgd_default_definition: overdue_3m_2pct  # Selects the LGD samples; a loan with no arrears history uses `reported`.
  lgd_confiscation_cost: 0.05  # Share of the sale price lost to costs.
  lgd_confiscation_quarters: 8  # Wait from default to sale.
  lgd_revaluation_basis: nominal  # Index that revalues the collateral: nominal or real.
  lgd_cycle_basis: real  # Index behind hpa_q1 to hpa_q24: nominal or real.
  lgd_min_workouts_per_region: 5  # Fewer finished workouts, and a region takes its country's foreclosure timeline.
  lgd_histogram_width: 0.05  # Bin width of lgd.ltv_distribution.
  threshold_grid: [0.10, 0.90]  # LTV quantiles between which thresholds are sought.
  threshold_max_candidates: 5000  # With more distinct LTVs the grid is thinned, then refined.
  threshold_confidence: 0.95  # Level of a threshold's interval.
  threshold_bootstrap_draws: 199  # 0 skips the test for no threshold.
  threshold_bootstrap_seed: 1  # Seed of those draws.
  regression_min_spare_rows: 10  # Rows beyond the parameters that least squares needs.
  regression_few_rows_per_term: 5  # Fewer, and a fit warns.
  regression_min_clusters: 5  # Fewer, and clustered errors are withheld.
  regression_few_clusters: 10  # Fewer, and a fit warns.
  regression_max_missing_share: 0.10  # More rows lost to missing values, and a fit warns.
  irb_pd: 0.01  # Held for every loan, so that only LGD moves the risk weight.
  irb_pd_floor: 0.0005  # Least PD in the risk weight.
  irb_lgd_floor: 0.05  # Least LGD in the risk weight.
  irb_correlation: 0.15  # Asset correlation of residential mortgages.
  irb_confidence: 0.999  # Confidence level of the capital formula.
  lgd_register_lag_months: 2  # Borrower variables come from each debt's first report at most this long after origination.
  lgd_base_scenario: lukewarm  # The price scenario from which lgd.scenarios measures differences.
  threshold_specification: ltv_level  # The regression whose thresholds are sought, with its fixed effects if it has any.

  # Migration
  migration_estimator: panel  # Estimator of the models with covariates, and so of expected loss: panel or duration.
  migration_min_events: 5  # Events of each move that a cell needs for each coefficient, or else it falls back.
  migration_max_iterations: 50  # Newton steps after which a fit counts as not converged.
  migration_horizon_years: 3  # Years covered by expected loss and by default probability by vintage.
  migration_curve_months: 120  # Length of the survival curves.
  migration_ages_vintage: false  # Let vintage grow over the horizon, instead of holding it at the reporting date.
  migration_cohort_months: 12  # Length of the cohort estimator's windows.
  migration_bootstrap_draws: 100000  # Resamples of loans behind the duration curves' bands. 0 takes the delta method.
  migration_bootstrap_seed: 1  # Seed of those resamples.

  # Expected LGD with no loss history
  selection_cut_off_date: null  # Day on which the default flags stand. Null takes the latest date in the loan and application data.
  selection_default_definition: dpd_90  # Default of a loan with snapshots and no is_defaulted flag.
  selection_missed_instalments: 3  # Instalments unpaid at default. The first month of default is the next one.
  selection_workout_months: 5  # Wait from default to sale.
  selection_haircut: 0.20  # Discount of a forced sale.
  selection_exposure: instalments  # instalments (all unpaid ones, undiscounted) or principal (outstanding).
  selection_detailed_loans: 10000  # Most loans whose months are listed in selection.monthly_default_weights.
  selection_max_fit_rows: 200000  # With more rows, a fit takes a seeded sample of about this many.
  selection_sample_seed: 1  # Seed of that sample.
  selection_max_categories: 30  # Most values of a category with a term each. Rarer ones join the base.
  selection_max_correlation: 0.99  # A correlation of approval and default errors beyond this is at its bound.
  selection_bandwidths: [0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09]  # Tried beside the rule of thumb.
  selection_mode_prominence: 0.05  # Least rise of a mode above its valley, as a share of the highest density.
  selection_histogram_width: 0.01  # Bin width of selection.ltv_histogram.
  selection_max_error: 0.10  # A mean error against true losses beyond this gives a warning.
  bunching_window: 0.02  # LTVs this far under a cut count as bunched.
  bunching_hole: 0.05  # LTVs this far over a cut may have been thinned by it, and do not shape the expected count.
  bunching_span: 0.15  # LTVs this far either side of a cut shape the expected count.

  # Households
  household_country: null  # Country whose latest survey is stressed. Null takes the one with the most households.
  household_fallback_scenarios: EA  # Scenario set for a country that has none of its own.
  household_max_unknown_share: 0.05  # A share at risk is null when more of its base than this cannot be judged.
  household_gdp: null  # Yearly GDP in the survey's currency units. Null takes the yearly gdp series.
  dsti_limit: 0.40  # Debt service over income from which a household is overindebted.
  dsecti_limit: 0.70  # Debt service and essentials over income from which it is financially vulnerable.
  dstcti_limit: 1.0  # Debt service and all consumption over income above which it is economically vulnerable.
  further_adult_weight: 0.5  # Equivalence scale: each member of 14 or over after the first.
  child_weight: 0.3  # Equivalence scale: each child.
  arrears_min_cases: 10  # Fewest households in arrears, and not, on each side of a cut-off for the logit to be fitted.
  arrears_scan_from: 0.30  # Lowest cut-off scanned.
  arrears_scan_to: 0.90  # Highest cut-off scanned.
  arrears_scan_step: 0.01  # Distance between scanned cut-offs.
  price_correction: 0.20  # Fall in house prices in the bank capital stress.
  lgd_per_price_fall: 1.0  # Points of mortgage LGD added by each point of that fall.

  # Valuation
  valuation_fundamentals: [log_income, log_housing_stock, real_rate_pct, macroprudential_index]  # Used where they exist.
  valuation_min_quarters: 40  # Shortest unbroken run of quarters for the model, and fewest for a long-run mean.
  valuation_max_lags: 4  # Most lagged differences tried.
  valuation_lag_criterion: bic  # aic, bic or hqic.
  valuation_test_level: 0.05  # Size of the Johansen test: 0.10, 0.05 or 0.01.
  new_buyer_rate_shocks_bp: [0, 100, 200, 300]  # Rate rises under which a new buyer's instalment is shown.

  # Validation
  eba_absolute_threshold: 100  # eba: arrears are material above this amount, in the book's currency,
  eba_relative_threshold: 0.01  # and above this share of the balance.
  eba_days: 90  # eba: material arrears for more than this many days in a row are a default.
  eba_probation_months: 3  # eba: clean months that end a default.
  eba_forborne_probation_months: 12  # The same for a forborne loan.
  incidence_default_definition: dpd_90  # Default in incidence, vintage curves and default rates. A lender with no arrears uses `reported`.
  incidence_min_at_risk: 30  # A curve that has stepped on fewer loans than this says so.
  ifrs9_stage_2_days: 30  # More days past due than this put a loan in stage 2.
  ifrs9_pd_multiple: 2.0  # So does a remaining-life PD above this multiple of the one expected at origination.
  ifrs9_yearly_steps: 5  # Years for which lifetime loss is summed year by year.
  ifrs9_later_step_years: 5  # Length of each step after those.
  backtest_cut_off_date: null  # The fits see data to the end of this month. Null takes one horizon before the last report, and for LGD backtest_lgd_share.
  backtest_horizon_months: 12  # Window over which PDs are judged.
  backtest_lgd_share: 0.7  # With no cut-off date, the LGD cut-off is the quarter by which this share of the losses was known.
  backtest_level: 0.05  # A p-value under this fails a back-test.

  # Publishing
  publish_also: []  # Your own models, to be built and tested before publishing.

seeds:
  lienhouse:
    +schema: assumptions
    +full_refresh: true
    +post-hook: "{{ replace_with_users_file() }}"

# A model is public, with an enforced contract, unless it sits in a folder named steps or is Python.
models:
  lienhouse:
    +materialized: table
    staging:
      accounting:
        +schema: quality
        <<: &public
          +access: public
          +contract: {enforced: true}
    meta:
      +schema: meta
      <<: *public
      steps: &private
        +schema: steps
        +access: protected
        +contract: {enforced: false}
    panel:
      +materialized: panel
      loan_months: {+schema: core, <<: *public}
    core: {+schema: core, <<: *public, steps: *private}
    dimensions: {+schema: dimensions, <<: *public}
    estimates: {+schema: estimates, <<: *public}
    quality: {+schema: quality, <<: *public, steps: *private}
    marts:
      lgd: {+schema: lgd, <<: *public, steps: *private}
      migration: {+schema: migration, <<: *public, steps: *private}
      selection: {+schema: selection, <<: *public, steps: *private}
      households: {+schema: households, <<: *public, steps: *private}
      valuation: {+schema: valuation, <<: *public, steps: *private}
      validation: {+schema: validation, <<: *public, steps: *private}
