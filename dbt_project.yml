name: lienhouse
config-version: 2
profile: lienhouse
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
analysis-paths: [analysis]
test-paths: [tests]

flags:
  send_anonymous_usage_stats: false

on-run-end:
  - "{{ report_outcome(results) }}"

vars:
  # Intake
  max_rejected_share: 0.01  # Share of a file's rows that may be rejected before the build stops.

  # States and defaults
  impaired_days: 90  # Days past due from which a loan is impaired.
  default_days: 360  # Days past due from which a loan is in the default state for good.
  overdue_months: 3  # overdue_3m_2pct: consecutive months with an overdue amount.
  overdue_share: 0.02  # overdue_3m_2pct: the overdue amount's least share of the balance.
  property_ids_span_lenders: true  # Whether one property_id at two lenders is one property.

  # Checks
  check_min_loans: 50  # A lender with fewer loans in a month is too small to judge for jumps or units.
  check_max_jump: 0.2  # Largest change in a lender's loans or balance that new loans and exits leave unexplained.
  check_max_price_move: 0.25  # Largest rise or fall of a house price index in one quarter.
  check_max_unknown_share: 0.05  # Largest share of a lender's loans with no arrears status in a month.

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
      loan_months: {+schema: core, <<: *public}
    core: {+schema: core, <<: *public, steps: *private}
    estimates: {+schema: estimates, <<: *public}
    quality: {+schema: quality, <<: *public, steps: *private}
    marts:
      lgd: {+schema: lgd, <<: *public, steps: *private}
      migration: {+schema: migration, <<: *public, steps: *private}
      selection: {+schema: selection, <<: *public, steps: *private}
      households: {+schema: households, <<: *public, steps: *private}
      valuation: {+schema: valuation, <<: *public, steps: *private}
