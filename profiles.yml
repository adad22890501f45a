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
        - module: lienhouse.runtime.dbt_plugin
    # Not for direct use: under LIENHOUSE_ENGINE=spark, the DuckDB build compiles the panel models for this target.
    spark:
      type: spark
      method: session
      host: session
      schema: steps
      threads: 1
