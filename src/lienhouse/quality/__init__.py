"""Great Expectations suites, and the gate that runs them."""

import importlib
import sys


def _import_great_expectations() -> None:
    """Import it with PySpark hidden, since the suites run on pandas.

    It would otherwise import Spark Connect, which takes seconds and, in an interactive session, exits the process.
    """
    is_hidden = "pyspark" not in sys.modules
    if is_hidden:
        sys.modules["pyspark"] = None  # type: ignore[assignment]
    try:
        importlib.import_module("great_expectations")
    finally:
        if is_hidden:
            del sys.modules["pyspark"]


_import_great_expectations()
