name: my_lienhouse
config-version: 2
profile: my_lienhouse

flags:
  send_anonymous_usage_stats: false
  # With --select, run a test only if the models that it reads are selected or upstream.
  indirect_selection: buildable
  # A model of yours may then share a name with one of Lienhouse's without standing in for it.
  require_ref_searches_node_package_before_root: true

# Any of Lienhouse's settings can go here, such as impaired_days: 60.
vars:
  # Your models that are built, tested and published with the rest.
  publish_also: [lending_by_year]

models:
  my_lienhouse:
    +materialized: table
    +schema: mine
