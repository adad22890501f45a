lienhouse:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      # The plugin puts this private database under $LIENHOUSE_OUT/.work, once it holds that folder's lock.
      path: work.duckdb
      schema: steps
      threads: 2
      keep_open: true
      plugins:
        - module: lienhouse.dbt_plugin
