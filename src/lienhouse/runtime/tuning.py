"""Settings of the Python process that runs a build, where dbt's threads and the fits share one interpreter."""

import gc
import logging
import os
import sys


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
