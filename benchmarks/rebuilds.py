"""A 600-loan register's first build and rebuilds, or the demo, beside the release's build of the same."""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from measure import run
from register import write_register

PROJECT = Path(__file__).resolve().parents[1]
RELEASE = "3abfaea"
TARGETS = {"first build": 0.7, "after changing ifrs9_pd_multiple": 0.3, "with nothing changed": 0.1}
DEMO_TARGETS = {"first build": 1.5}


def main(n_runs: int, is_demo: bool) -> None:
    targets = DEMO_TARGETS if is_demo else TARGETS
    seconds: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        write_register(home / "data", n_loans=600, n_months=24)
        archive = subprocess.run(["git", "archive", RELEASE], cwd=PROJECT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", home], input=archive.stdout, check=True)
        subprocess.run([sys.executable, "-m", "compileall", "-q", home / "src", PROJECT / "src"], check=True)

        def build(label: str, source: Path, out: Path, *options: str) -> None:
            os.environ["PYTHONPATH"] = str(source / "src")
            command = [sys.executable, "-m", "lienhouse", "build", "--out", out, *options]
            command += [] if is_demo else ["--data", home / "data"]
            seconds[label].append(run(command, out).seconds)

        for number in range(n_runs):
            build("release", home, home / f"release-{number}")
            for label in targets:
                options = () if label == "first build" else ("--vars", "{ifrs9_pd_multiple: 3}")
                build(label, PROJECT, home / f"out-{number}", *options)

    release = statistics.median(seconds["release"])
    print(f"{'the release':<36}{release:6.1f} s")
    for label, target in targets.items():
        median = statistics.median(seconds[label])
        print(f"{label:<36}{median:6.1f} s  {median / release:.2f} of the release, against a target of {target}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="?", type=int, default=3)
    parser.add_argument("--demo", action="store_true")
    arguments = parser.parse_args()
    main(arguments.runs, arguments.demo)
