"""Compares two builds table by table."""

import pandas as pd


def differing_tables(first, second, tables=None, exact=False):
    """The tables whose rows differ. Sums of floats may differ in their last digits with the order of addition."""
    listing = "select table_schema || '.' || table_name from information_schema.tables order by 1"
    different = []
    with first.connect() as one, second.connect() as other:
        for table in tables or [name for (name,) in one.sql(listing).fetchall()]:
            frames = [con.sql(f"from {table} order by all").df() for con in (one, other)]
            try:
                pd.testing.assert_frame_equal(
                    *frames, **({"check_exact": True} if exact else {"rtol": 1e-9, "atol": 1e-9})
                )
            except AssertionError as error:
                different.append(f"{table}: {str(error)[:300]}")
    return different


def differing_twins(build):
    """The published tables whose Parquet file holds other rows."""
    with build.connect() as con:
        return [
            f"{schema}.{name}"
            for schema, name in con.sql("select schema_name, table_name from duckdb_tables()").fetchall()
            if con.read_parquet(str(build.out / "parquet" / schema / f"{name}.parquet")).order("all").fetchall()
            != con.table(f"{schema}.{name}").order("all").fetchall()
        ]
