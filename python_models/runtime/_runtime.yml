models:
  - name: publish
    description: Swaps the public tables, their Parquet copies and the report into the output folder.
