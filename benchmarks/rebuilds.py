"""A 600-loan register's first build and rebuilds, beside the release's build of the same files.

python benchmarks/rebuilds.py [RUNS]
"""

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


def main(n_runs: int) -> None:
    seconds: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as name:
        home = Path(name)
        write_register(home / "data", n_loans=600, n_months=24)
        archive = subprocess.run(["git", "archive", RELEASE], cwd=PROJECT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", home], input=archive.stdout, check=True)
        subprocess.run([sys.executable, "-m", "compileall", "-q", home / "src", PROJECT / "src"], check=True)

        def build(label: str, source: Path, out: Path, *options: str) -> None:
            os.environ["PYTHONPATH"] = str(source / "src")
            command = [sys.executable, "-m", "lienhouse", "build", "--data", home / "data", "--out", out, *options]
            seconds[label].append(run(command, out).seconds)

        for number in range(n_runs):
            build("release", home, home / f"release-{number}")
            for label in TARGETS:
                options = () if label == "first build" else ("--vars", "{ifrs9_pd_multiple: 3}")
                build(label, PROJECT, home / f"out-{number}", *options)

    release = statistics.median(seconds["release"])
    print(f"{'the release':<36}{release:6.1f} s")
    for label, target in TARGETS.items():
        median = statistics.median(seconds[label])
        print(f"{label:<36}{median:6.1f} s  {median / release:.2f} of the release, against a target of {target}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)
