"""Runs a command or a whole build, and records its time, peak memory and peak disk."""

import contextlib
import itertools
import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import psutil

SAMPLE_SECONDS = 0.1
# Walking the output folder takes time from the build, so it is done less often.
DISK_SAMPLE_SECONDS = 2
STAGES = {
    "python_models/staging/landed_files": "intake",
    "models/staging": "intake",
    "models/input": "intake",
    "python_models/staging/panel_changes": "panel",
    "models/panel": "panel",
    "models/core": "core",
    "python_models/projection/run_projection": "projection",
    "python_models/marts/stress": "stress and capital",
    "python_models/marts/capital/weigh": "stress and capital",
    "python_models/runtime/publish": "publish",
}


@dataclass
class Measurement:
    seconds: float
    peak_memory_gb: float
    peak_disk_gb: float
    output: str
    stages: dict[str, float] = field(default_factory=dict)
    nodes: dict[str, float] = field(default_factory=dict)


def run(command: Sequence[object], out: Path) -> Measurement:
    started, memory, disk = time.perf_counter(), 0, 0
    next_walk, children = started, []
    with tempfile.TemporaryFile("w+") as output:
        process = psutil.Popen([str(part) for part in command], stdout=output, stderr=subprocess.STDOUT)
        while process.poll() is None:
            with contextlib.suppress(psutil.Error, OSError):
                if time.perf_counter() >= next_walk:
                    next_walk, children = time.perf_counter() + DISK_SAMPLE_SECONDS, process.children(True)
                    disk = max(disk, sum(path.stat().st_size for path in out.rglob("*") if path.suffix != ".sql"))
                memory = max(memory, sum(one.memory_info().rss for one in [process, *children]))
            with contextlib.suppress(psutil.TimeoutExpired):
                process.wait(SAMPLE_SECONDS)
        output.seek(0)
        text = output.read()
    if process.poll():
        sys.exit(text)
    return Measurement(time.perf_counter() - started, memory / 1e9, disk / 1e9, text)


def build(data: Path | None, out: Path, *options: str) -> Measurement:
    """One `lienhouse build`, with its time split by stage."""
    command = [sys.executable, "-m", "lienhouse", "build", "--out", out, *(["--data", data] if data else [])]
    measured = run([*command, *options], out)
    steps = json.loads((out / ".work" / "steps.json").read_text())["steps"]
    spans = [(step, step["started"], step["ended"]) for step in steps]
    # Two steps may run at once, so each moment is shared among the steps running then.
    stages: dict[str, float] = defaultdict(float)
    by_node: dict[str, float] = defaultdict(float)
    moments = sorted({moment for _, *ends in spans for moment in ends})
    for start, end in itertools.pairwise(moments):
        running = [node for node, first, last in spans if first <= start and end <= last]
        for node in running:
            stages[_stage(node)] += (end - start) / len(running)
            by_node[node["name"]] += (end - start) / len(running)
    measured.stages = {**stages, "dbt itself": measured.seconds - sum(stages.values())}
    measured.nodes = dict(by_node)
    return measured


def _stage(node: dict[str, str]) -> str:
    path = node["path"]
    if node["kind"] == "test" or node["name"].startswith("check_"):
        return "checks"
    if node["name"].startswith("fit_"):
        return "fits"
    return next((stage for prefix, stage in STAGES.items() if path.startswith(prefix)), "marts")
