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

on-run-start:
  - "{{ refuse_namesakes() }}{{ refuse_bad_assumptions() }}"
on-run-end:
  - "{{ report_outcome(results) }}{{ report_checks(results) }}"

# Each setting is declared in its subject's macros/**/_subject.sql. To change one for good, give it here.
vars: {}

seeds:
  lienhouse:
    +schema: assumptions
    +full_refresh: true
    +post-hook: "{{ replace_with_users_file() }}{{ replace_with_hosts_file() }}"

# A public model has an enforced contract. Python models, and those in a folder named steps, are marked private beside
# their descriptions.
models:
  lienhouse:
    +materialized: table
    meta:
      +schema: meta
      <<: &public
        +access: public
        +contract: {enforced: true}
    # A host project, whose profile has no plugin, has no output folder to publish to or to keep a panel in.
    runtime:
      release_plan: &needs_runtime
        +enabled: "{{ (target.type != 'duckdb' or 'lienhouse.' in target.get('plugins') | string) | as_bool }}"
      publish: *needs_runtime
    staging:
      panel_changes: *needs_runtime
      accounting: {+schema: quality, <<: *public}
    panel:
      +materialized: panel
      loan_months: {+schema: core, <<: *public}
    core: {+schema: core, <<: *public}
    dimensions: {+schema: dimensions, <<: *public}
    scenarios: {+schema: scenarios, <<: *public}
    projection: {+schema: projection, <<: *public}
    studies: *public
    marts: *public
    estimates: {+schema: estimates, <<: *public}
    validation: {+schema: validation, <<: *public}
    quality: {+schema: quality, <<: *public}

# They test Lienhouse itself, so a project that has it as a package does not run them.
unit_tests:
  lienhouse:
    +enabled: "{{ (target.profile_name == 'lienhouse') | as_bool }}"
