"""Shows how a dbt build is getting on, in place of dbt's own log."""

import threading
import time
from types import TracebackType
from typing import Any, TextIO

TERMINAL_SECONDS = 0.5
LOG_SECONDS = 10.0


class Progress:
    """A dbt event callback. On a terminal it redraws one line; elsewhere it adds a line now and then."""

    def __init__(self, stream: TextIO) -> None:
        self.outcome: str | None = None
        self.errors: list[str] = []
        self._stream = stream
        self._running: dict[str, None] = {}
        self._done = self._done_before = self._total = 0
        self._started = time.monotonic()
        self._stopped = threading.Event()
        self._ticker = threading.Thread(target=self._tick, daemon=True)

    def __call__(self, event: Any) -> None:
        kind, data = event.info.name, event.data
        if kind == "LogStartLine":
            self._total = self._done_before + data.total
            self._running[data.node_info.node_name] = None
        elif kind == "CommandCompleted":
            self._done = self._done_before = self._total
        elif kind == "NodeFinished":
            self._done += 1
            self._running.pop(data.node_info.node_name, None)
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
        return f"{elapsed}  {min(self._done, self._total)} of {self._total} steps  {', '.join(list(self._running))}"

    def _tick(self) -> None:
        is_terminal = self._stream.isatty()
        while not self._stopped.wait(TERMINAL_SECONDS if is_terminal else LOG_SECONDS):
            self._stream.write(f"\r{self.line()[:79]}\x1b[K" if is_terminal else f"{self.line()}\n")
            self._stream.flush()
