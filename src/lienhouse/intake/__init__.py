"""Reads a data folder into typed Parquet, and accounts for every row."""

from lienhouse.intake.assumptions import read_table
from lienhouse.intake.landing import land

__all__ = ["land", "read_table"]
