"""CPU time of the validation mart's Python, on a finished build: python benchmarks/validation.py OUTPUT_FOLDER."""

import argparse
import runpy
import time
from pathlib import Path
from types import SimpleNamespace

import duckdb

MODELS = Path(__file__).resolve().parents[1] / "python_models" / "validation"
TARGET_SECONDS = 8


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, nargs="?", default=Path("warehouse"))
    with duckdb.connect(parser.parse_args().out / ".work" / "work.duckdb", read_only=True) as con:
        schemas = dict(con.sql("select table_name, table_schema from information_schema.tables").fetchall())
        dbt = SimpleNamespace(ref=lambda name: con.sql(f"from {schemas[name]}.{name}"))
        total = 0.0
        for name in ("fit_chains", "default_paths", "fit_backtests"):
            model = runpy.run_path(str(MODELS / f"{name}.py"))["model"]
            start = time.process_time()
            model(dbt, con)
            total += (seconds := time.process_time() - start)
            print(f"{name}: {seconds:.1f} CPU s")
    print(f"In all: {total:.1f} CPU s (target on the demo: {TARGET_SECONDS})")


if __name__ == "__main__":
    main()
