models:
  - name: build_environment
    description: One row per version, assumption file and fact about the data that SQL cannot see.
  - name: publish
    description: Swaps the public tables, their Parquet copies and the report into the output folder.
  - name: panel_changes
    description: One row per reason why the panel has to be rebuilt, with the first month affected.
