"""The bare copy that a build is measured against. Run as `baselines.py DATA OUT`; prints the seconds taken."""

import sys
import time
from pathlib import Path

import duckdb


def bare_copy(data: Path, out: Path) -> None:
    """The snapshots from CSV to Parquet, with guessed types and no checks."""
    con = duckdb.connect(config={"memory_limit": "2GB"})
    con.read_csv(str(data / "snapshots" / "*.csv")).write_parquet(str(out / "copy.parquet"))


if __name__ == "__main__":
    started = time.perf_counter()
    bare_copy(Path(sys.argv[1]), Path(sys.argv[2]))
    print(time.perf_counter() - started)
