"""Runs the panel models on Apache Spark, inside a build that DuckDB otherwise does."""
