"""Each study: samples from SQL in, tidy estimates out."""
