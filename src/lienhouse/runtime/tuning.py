"""Settings of the Python process that runs a build, where dbt's threads and the fits share one interpreter."""

import atexit
import ctypes
import gc
import logging
import os
import platform
import sys

# Options of glibc's mallopt.
_TRIM_THRESHOLD, _MMAP_THRESHOLD, _ARENA_MAX = -1, -3, -8


def tune_process() -> None:
    # dbt already runs a fit on each thread, so further threads inside one only fight over the cores.
    # It must be said before NumPy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A fit gives up the interpreter at every array operation, and would wait 5 ms each time to get it back.
    sys.setswitchinterval(0.0002)
    # The manifest is millions of long-lived objects, which the default thresholds would scan over and over.
    gc.set_threshold(100_000, 20, 100)
    # Nor need they be taken apart one by one as the process ends.
    atexit.register(gc.freeze)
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
