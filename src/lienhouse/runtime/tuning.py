"""Settings of the Python process that runs a build, where dbt's threads and the fits share one interpreter."""

import ctypes
import gc
import logging
import os
import platform
import sys
from typing import Any

# Options of glibc's mallopt.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8
_QUERY_EVENTS = (
    *("ConnectionUsed", "SQLQuery", "SQLQueryStatus", "SQLCommit", "NewConnection", "ConnectionReused"),
    *("ConnectionClosed", "ConnectionLeftOpen"),
)


def tune_process() -> None:
    # dbt already runs a fit on each thread, so further threads inside one only fight over the cores.
    # It must be said before NumPy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A fit gives up the interpreter at every array operation, and would wait 5 ms each time to get it back.
    sys.setswitchinterval(0.0002)
    # The manifest is millions of long-lived objects, which the default thresholds would scan over and over.
    gc.set_threshold(100_000, 20, 100)
    # On a full disk, each line of dbt's log would print a traceback and bury the cause.
    logging.raiseExceptions = False
    _keep_freed_memory()


def _keep_freed_memory() -> None:
    """glibc hands each large array back to the system, which then has to clear it page by page for the next one."""
    if platform.libc_ver()[0] == "glibc":
        set_option = ctypes.CDLL(None).mallopt
        set_option(_MMAP_THRESHOLD, 32 << 20)
        set_option(_TRIM_THRESHOLD, 128 << 20)
        set_option(_ARENA_MAX, 2)


def skip_query_events() -> None:
    """For a run with no debug log. dbt would still compose a line for each of its thousands of queries."""
    from dbt.adapters.base import connections as base
    from dbt.adapters.sql import connections as sql
    from dbt_common.events.functions import fire_event

    def fire_if_made(event: Any, *more: Any, **named: Any) -> None:
        if event is not None:
            fire_event(event, *more, **named)

    for module in (base, sql):
        vars(module).update(dict.fromkeys(_QUERY_EVENTS, lambda **_: None), fire_event=fire_if_made)
