models:
  - name: build_environment
    description: One row per version, piece of code, assumption file and fact about the data that SQL cannot see.
    config: {meta: {always_runs: true}}
  - name: publish
    description: Swaps the public tables, their Parquet copies and the report into the output folder.
    config: {meta: {always_runs: true}}
