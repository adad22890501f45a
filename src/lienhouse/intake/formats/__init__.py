"""From bytes to rows of text: archives, encodings, delimited text, workbooks and Parquet."""
