"""Whole builds of the demo and of simulated registers, beside a bare copy and a pandas script.

Name the parts to run (demo, register, close, tenfold), or none for all of them. The part `spark` needs that extra,
and runs only if named.
"""

import argparse
import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

import duckdb
from measure import Measurement, build, run
from register import write_register

PARTS = ("demo", "register", "close", "tenfold")


def show(title: str, measured: Measurement) -> None:
    print(
        f"\n{title}: {measured.seconds:.1f} s, peak memory {measured.peak_memory_gb:.2f} GB, "
        f"peak disk {measured.peak_disk_gb:.2f} GB"
    )
    for label, times, most in (("stages", measured.stages, None), ("slowest", measured.nodes, 14)):
        ranked = sorted(times.items(), key=lambda item: -item[1])[:most]
        print(f"  {label}: {', '.join(f'{name} {seconds:.1f}' for name, seconds in ranked)}", flush=True)


def judge(what: str, value: float, limit: float, at_least: bool = False) -> None:
    is_met = value >= limit if at_least else value <= limit
    target = f"{'at least' if at_least else 'at most'} {limit:g}"
    print(f"  {what}: {value:.2f} (target {target}: {'met' if is_met else 'MISSED'})", flush=True)


def baseline(name: str, data: Path, out: Path, n_runs: int = 3) -> float:
    """The median of some runs, since a step this short can miss or catch a busy moment of the machine."""
    out.mkdir(exist_ok=True)
    runs = [
        run([sys.executable, Path(__file__).with_name("baselines.py"), name, data, out], out) for _ in range(n_runs)
    ]
    times = sorted(float(measured.output.split()[-1]) for measured in runs)
    listed = ", ".join(f"{seconds:.1f}" for seconds in times)
    print(f"  {name}: {listed} s, peak memory {runs[0].peak_memory_gb:.2f} GB")
    return statistics.median(times)


def intake_and_panel(measured: Measurement) -> float:
    return measured.stages["intake"] + measured.stages["panel"]


def measure_demo(home: Path) -> None:
    measured = build(None, home / "demo")
    show("The demo", measured)
    judge("seconds", measured.seconds, 120)
    judge("GB", measured.peak_memory_gb, 2)


def measure_register(home: Path, n_loans: int) -> Measurement:
    write_register(data := home / "register", n_loans, 13)
    measured = build(data, home / "register-out")
    show(f"{n_loans:,} loans by 13 months", measured)
    copy, _, script = (baseline(name, data, home / "baselines") for name in ("copy", "sorted", "pandas"))
    require_agreement(home / "register-out", home / "baselines")
    judge("intake and panel, in bare copies", intake_and_panel(measured) / copy, 8)
    judge("their speed over pandas", script / intake_and_panel(measured), 3, at_least=True)
    judge("whole build, in bare copies", measured.seconds / copy, 45)
    return measured


def require_agreement(out: Path, baselines: Path) -> None:
    """The comparison means something only if the script finds the same defaults and pairs."""
    with duckdb.connect(out / "lienhouse.duckdb", read_only=True) as con:
        ours = con.sql(
            """select count(*), (select sum(n_pairs) from migration.transition_counts) from core.defaults
               where definition != 'eba'"""
        )
        theirs = con.execute(
            "select count(*), (select sum(n_pairs) from read_parquet(?)) from read_parquet(?)",
            [str(baselines / "pairs.parquet"), str(baselines / "defaults.parquet")],
        ).fetchall()
        if ours.fetchall() != theirs:
            sys.exit(f"The build found {ours.fetchall()} defaults and pairs, and the pandas script {theirs}.")


def measure_close(home: Path, n_loans: int) -> None:
    write_register(data := home / "close", n_loans, 61)
    newest = [max((data / kind).iterdir()) for kind in ("loans", "snapshots")]
    for path in newest:
        path.rename(home / path.parent.name)
    full = build(data, home / "close-out")
    show(f"{n_loans:,} loans by 60 months", full)
    for path in newest:
        (home / path.parent.name).rename(path)
    close = build(data, home / "close-out")
    show("One more month", close)
    judge("its share of the full intake and panel time", intake_and_panel(close) / intake_and_panel(full), 0.2)


def measure_tenfold(home: Path, n_loans: int, smaller: Measurement) -> None:
    write_register(data := home / "tenfold", 10 * n_loans, 13)
    measured = build(data, home / "tenfold-out")
    show(f"{10 * n_loans:,} loans by 13 months", measured)
    baseline("copy", data, home / "baselines", n_runs=1)
    judge("times as long as the smaller register", measured.seconds / smaller.seconds, 12)
    judge("GB", measured.peak_memory_gb, 4)


def measure_spark(home: Path, n_loans: int) -> None:
    write_register(data := home / "spark", n_loans, 13)
    (home / "spark-defaults.conf").write_text("spark.driver.memory 4g\nspark.sql.shuffle.partitions 8\n")
    os.environ["SPARK_CONF_DIR"] = str(home)
    show(f"{n_loans:,} loans by 13 months, on Spark", build(data, home / "spark-out", "--engine", "spark"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--loans", type=int, default=550_000)
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS
    if unknown := set(parts) - {*PARTS, "spark"}:
        parser.error(f"no such part: {', '.join(unknown)}")
    os.environ.pop("LIENHOUSE_DATA", None)
    home = Path(tempfile.mkdtemp(prefix="lienhouse-benchmark-"))
    print(f"{os.cpu_count()} cores, DuckDB {duckdb.__version__}")
    try:
        if "demo" in parts:
            measure_demo(home)
        if "register" in parts or "tenfold" in parts:
            smaller = measure_register(home, arguments.loans)
        if "close" in parts:
            measure_close(home, arguments.loans)
        if "tenfold" in parts:
            measure_tenfold(home, arguments.loans, smaller)
        if "spark" in parts:
            measure_spark(home, arguments.loans)
    finally:
        shutil.rmtree(home)


if __name__ == "__main__":
    main()
