"""Lets a long step say how far it has come, to whoever shows the build's progress."""

from collections.abc import Callable
from contextvars import ContextVar

#: Takes the share of the running step that is done. It is set for the thread that runs the step.
listener: ContextVar[Callable[[float], None] | None] = ContextVar("listener", default=None)


def report_done(done: float, total: float) -> None:
    if (tell := listener.get()) and total > 0:
        tell(min(done / total, 1))
