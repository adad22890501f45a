models:
  - name: build_environment
    description: One row per version, assumption file and fact about the data that SQL cannot see.
  - name: publish
    description: Swaps the public tables, their Parquet copies and the report into the output folder.
