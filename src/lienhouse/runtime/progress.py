"""Shows how a dbt build is getting on, in place of dbt's own log."""

import json
import threading
import time
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from types import TracebackType
from typing import Any, TextIO

from lienhouse import pace

TERMINAL_SECONDS = 0.5
LOG_SECONDS = 10.0
UNTIMED_SECONDS = 0.1
#: What the longest steps take for each gigabyte of data, until an output folder has times of its own.
SECONDS_PER_GB = {
    "loan_observations": 25, "sampled_steps": 10, "loans": 8, "fit_migration": 25, "run_projection": 55,
    "weigh_loans": 12, "run_stress": 50, "publish": 60,
}  # fmt: skip
# Before this share of the work is done, an estimate would be a guess.
LEAST_SHARE_DONE = 0.2


class StepTimes(dict[str, float]):
    """The seconds that each step took when it last ran in an output folder."""

    FILE = "step_times.json"

    @classmethod
    def load(cls, work: Path) -> "StepTimes":
        try:
            stored = json.loads((work / cls.FILE).read_text())
            return cls(stored["seconds"] if stored["version"] == 1 else {})
        except (OSError, ValueError, KeyError, TypeError):
            return cls()

    def save(self, work: Path) -> None:
        (work / self.FILE).write_text(json.dumps({"version": 1, "seconds": self}))


class Progress:
    """A dbt event callback. On a terminal it redraws one line; elsewhere it adds a line now and then."""

    def __init__(self, stream: TextIO, times: StepTimes | None = None, data_gb: float = 0) -> None:
        self._data_gb = data_gb
        self.times = StepTimes() if times is None else times
        self._waiting: set[str] = set()
        self._planned_at = self._expected_so_far = 0.0
        self.outcome: str | None = None
        self.errors: list[str] = []
        self._stream = stream
        # The share of each running step that it says is done.
        self._running: dict[str, float] = {}
        self._done = self._done_before = self._total = 0
        self._started = time.monotonic()
        self._stopped = threading.Event()
        self._ticker = threading.Thread(target=self._tick, daemon=True)

    def expect(self, steps: Iterable[str]) -> None:
        """Name the steps that end the build, so that the time left can be estimated."""
        self._waiting, self._planned_at, self._expected_so_far = set(steps), time.monotonic(), 0.0

    def __call__(self, event: Any) -> None:
        kind, data = event.info.name, event.data
        if kind == "LogStartLine":
            self._total = self._done_before + data.total
            self._running[data.node_info.node_name] = 0
        elif kind == "NodeExecuting":
            # dbt fires this event on the thread that then runs the node.
            pace.listener.set(partial(self._note_share, data.node_info.node_name))
        elif kind == "CommandCompleted":
            self._done = self._done_before = self._total
        elif kind == "NodeFinished":
            self._done += 1
            self._running.pop(name := data.node_info.node_name, None)
            if name in self._waiting:
                self._waiting.remove(name)
                self._expected_so_far += self._expected(name)
            if data.run_result.status == "success":
                self.times[name] = data.run_result.execution_time
            if data.run_result.status == "error":
                self.errors.append(data.run_result.message)
        elif kind == "JinjaLogInfo":
            self.outcome = data.msg

    def __enter__(self) -> "Progress":
        self._ticker.start()
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self._stopped.set()
        self._ticker.join()
        if self._stream.isatty():
            self._stream.write("\r\x1b[K")

    def line(self) -> str:
        elapsed = f"{time.monotonic() - self._started:4.0f} s"
        if not self._total:
            return f"{elapsed}  reading the project"
        steps = f"{min(self._done, self._total)} of {self._total} steps"
        running = [name + f" {share:.0%}" * (share > 0) for name, share in list(self._running.items())]
        return f"{elapsed}  {steps}{self._time_left()}  {', '.join(running)}"

    def _note_share(self, step: str, share: float) -> None:
        if step in self._running:
            self._running[step] = share

    def _expected(self, step: str) -> float:
        return self.times.get(step, UNTIMED_SECONDS + self._data_gb * SECONDS_PER_GB.get(step, 0.3))

    def _time_left(self) -> str:
        """The waiting steps' last times, scaled by how the work done so far compared with its own."""
        running = [(name, share) for name, share in list(self._running.items()) if name in self._waiting]
        in_part = sum(share * self._expected(name) for name, share in running)
        done, waiting = self._expected_so_far + in_part, sum(map(self._expected, list(self._waiting))) - in_part
        if waiting <= 0 or done < LEAST_SHARE_DONE * (waiting + done):
            return ""
        seconds = waiting * (time.monotonic() - self._planned_at) / done
        return (
            f", about {seconds / 60:.0f} min left"
            if seconds > 90
            else f", about {max(round(seconds, -1), 10):.0f} s left"
        )

    def _tick(self) -> None:
        is_terminal = self._stream.isatty()
        while not self._stopped.wait(TERMINAL_SECONDS if is_terminal else LOG_SECONDS):
            self._stream.write(f"\r{self.line()[:79]}\x1b[K" if is_terminal else f"{self.line()}\n")
            self._stream.flush()
