name: bank
config-version: 2
profile: bank

flags:
  send_anonymous_usage_stats: false
  # Needed only because this project has a model named `loans`, as Lienhouse does.
  require_ref_searches_node_package_before_root: true

vars:
  lienhouse_inputs: {loans: bank_loans, snapshots: bank_snapshots, macro: bank_macro}
  # The bank's own variable: where its extracts are.
  extracts: extracts
