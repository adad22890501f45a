"""Whole builds and monthly closes of simulated registers, each beside its baseline.

Name the parts to run, or none for all but `spark`, which needs that extra.
"""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path

import duckdb
from full_register import write_full_register
from measure import Measurement, build, run
from register import LAST_MONTH, write_register
from register_forms import as_freddie_mac, with_resent_loans

PARTS = ("demo", "register", "full_terms", "close", "resent_close", "agency_close", "tenfold", "spark")
EVERY_QUARTER = ("--vars", "{studies_refresh_months: 3}")


def show(title: str, runs: list[Measurement]) -> Measurement:
    """Prints every run's time, and the profile of the median run, which it returns."""
    measured = sorted(runs, key=lambda each: each.seconds)[len(runs) // 2]
    print(
        f"\n{title}: {', '.join(f'{each.seconds:.1f}' for each in runs)} s, peak memory "
        f"{max(each.peak_memory_gb for each in runs):.2f} GB, peak disk {measured.peak_disk_gb:.2f} GB"
    )
    for label, times, most in (("stages", measured.stages, None), ("slowest", measured.nodes, 20)):
        ranked = sorted(times.items(), key=lambda item: -item[1])[:most]
        print(f"  {label}: {', '.join(f'{name} {seconds:.1f}' for name, seconds in ranked)}", flush=True)
    return measured


def judge(what: str, value: float, limit: float) -> None:
    print(f"  {what}: {value:.2f} (target at most {limit:g}: {'met' if value <= limit else 'MISSED'})", flush=True)


class Benchmarks:
    def __init__(self, home: Path, n_loans: int, n_runs: int) -> None:
        self.home, self.n_loans, self.n_runs = home, n_loans, n_runs

    def demo(self) -> None:
        show("The demo", self._builds(None))

    def register(self) -> Measurement:
        return self._plain

    def full_terms(self) -> None:
        self._whole_build("Full terms", self._data("full", write_full_register, self.n_loans, 13))

    def close(self) -> None:
        self._close("New loans listed once", self._long)

    def resent_close(self) -> None:
        self._close("Loans listed every month", self._data("resent", partial(with_resent_loans, self._long)))

    def agency_close(self) -> None:
        self._close("Freddie Mac's files", self._data("agency", partial(as_freddie_mac, self._long)))

    def tenfold(self) -> None:
        measured = show("Ten times the loans", self._builds(self._data("plain", write_register, 10 * self.n_loans, 13)))
        judge("GB", measured.peak_memory_gb, 4)
        judge("publishing's share", measured.stages["publish"] / measured.seconds, 0.1)
        judge("times as long as the register", measured.seconds / self._plain.seconds, 10)

    def spark(self) -> None:
        (self.home / "spark-defaults.conf").write_text("spark.driver.memory 4g\n")
        os.environ["SPARK_CONF_DIR"] = str(self.home)
        data = self._data("plain", write_register, self.n_loans, 13)
        measured = show("The register on Spark", self._builds(data, "--engine", "spark"))
        judge("its panel over DuckDB's", measured.stages["panel"] / self._plain.stages["panel"], 4)

    @cached_property
    def _plain(self) -> Measurement:
        return self._whole_build("The register", self._data("plain", write_register, self.n_loans, 13))

    @property
    def _long(self) -> Path:
        return self._data("plain", write_register, self.n_loans, 61)

    def _data(self, name: str, write: Callable[..., None], *sizes: int) -> Path:
        folder = self.home / "-".join(map(str, [name, *(sizes or [self.n_loans])]))
        if not (folder / "simulated.json").exists():
            shutil.rmtree(folder, ignore_errors=True)
            write(folder, *sizes)
        return folder

    def _builds(self, data: Path | None, *options: str) -> list[Measurement]:
        return [build(data, self._new_out(), *options) for _ in range(self.n_runs)]

    def _new_out(self) -> Path:
        shutil.rmtree(self.home / "out", ignore_errors=True)
        return self.home / "out"

    def _whole_build(self, title: str, data: Path) -> Measurement:
        """A copy is short enough to miss or catch a busy moment of the machine, so three come before each build."""
        copies, runs = [], []
        for _ in range(self.n_runs):
            command = [sys.executable, Path(__file__).with_name("baselines.py"), data, self.home]
            copies += [float(run(command, self.home / "none").output.split()[-1]) for _ in range(3)]
            runs.append(build(data, self._new_out()))
        measured, copy = show(title, runs), statistics.median(copies)
        print(f"  a bare copy: {copy:.2f} s, from {min(copies):.2f} to {max(copies):.2f}")
        judge("whole build, in bare copies", measured.seconds / copy, 35)
        judge("intake and panel, in bare copies", (measured.stages["intake"] + measured.stages["panel"]) / copy, 7)
        judge("publishing's share", measured.stages["publish"] / measured.seconds, 0.1)
        return measured

    def _close(self, title: str, data: Path) -> None:
        """The 61st month is held back by a leading dot, which hides a file from a build."""
        if not (data / "model").exists():
            shutil.copytree(self._frozen_model(), data / "model")
        newest = list(data.glob(f"*/*{LAST_MONTH}.*"))
        fulls, closes = [], []
        for _ in range(self.n_runs):
            hidden = [path.rename(path.with_name(f".{path.name}")) for path in newest]
            try:
                fulls.append(build(data, self._new_out(), *EVERY_QUARTER))
            finally:
                for path, name in zip(hidden, newest, strict=True):
                    path.rename(name)
            closes.append(build(data, self.home / "out", *EVERY_QUARTER))
        full, close = show(f"{title}, 60 months", fulls), show(f"{title}, one more month", closes)
        judge("its share of the full build", close.seconds / full.seconds, 0.35)

    def _frozen_model(self) -> Path:
        """Fitted on a small register of the same kind."""
        if not (self.home / "model").exists():
            build(self._data("plain", write_register, 5000, 24), out := self._new_out())
            freeze = [sys.executable, "-m", "lienhouse", "freeze", self.home / "model", "--out", out]
            subprocess.run(freeze, check=True, capture_output=True)
        return self.home / "model"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--loans", type=int, default=550_000)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the simulated files for the next run")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    os.environ.pop("LIENHOUSE_DATA", None)
    print(f"{os.cpu_count()} cores, DuckDB {duckdb.__version__}")
    with tempfile.TemporaryDirectory(prefix="lienhouse-benchmark-") as scratch:
        home = (arguments.keep or Path(scratch)).resolve()
        home.mkdir(parents=True, exist_ok=True)
        benchmarks = Benchmarks(home, arguments.loans, arguments.runs)
        for part in arguments.parts or PARTS[:-1]:
            getattr(benchmarks, part)()


if __name__ == "__main__":
    main()
