"""The DuckDB build's side: hands each panel model to the worker, with the inputs that it needs."""

import atexit
import glob
import importlib.util
import json
import os
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from lienhouse.errors import LienhouseError
from lienhouse.project import running_project
from lienhouse.runtime.spark.storage import share_table, table_folder
from lienhouse.runtime.workspace import Workspace
from lienhouse.sql import literal

LEAST_JAVA = 17


def require_spark() -> None:
    """Say what to install, before any work is done."""
    if not (importlib.util.find_spec("pyspark") and importlib.util.find_spec("dbt.adapters.spark")):
        raise LienhouseError(
            "The Spark engine needs the `spark` extra. In a checkout run `make spark`, or `pip install '.[spark]'`."
        )
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home) / "bin") if home else None)
    banner = subprocess.run([java, "-version"], capture_output=True, text=True).stderr if java else ""
    version = re.search(r'version "(\d+)', banner)
    if not version or int(version.group(1)) < LEAST_JAVA:
        raise LienhouseError(
            f"The Spark engine needs Java {LEAST_JAVA} or later, on PATH or under JAVA_HOME. "
            f"On Debian or Ubuntu: apt install openjdk-{LEAST_JAVA}-jre-headless."
        )


class SparkEngine:
    """dbt cannot run inside dbt, so the Spark target runs in one worker process that lasts for the build."""

    def __init__(self, workspace: Workspace, con: DuckDBPyConnection) -> None:
        self._workspace = workspace
        self._con = con.cursor()
        self._log = workspace.work / "spark.log"
        self._lock = threading.Lock()
        self._worker: subprocess.Popen[str] | None = None
        self._shared: set[tuple[str, str]] = set()

    def run(
        self,
        model: str,
        table: Mapping[str, str],
        views: Sequence[str],
        inputs: Sequence[Mapping[str, str]],
        variables: Mapping[str, Any],
    ) -> str:
        """Run a model, and return DuckDB's query on its result."""
        with self._lock:
            worker = self._worker or self._start()
            new = sorted({(source["schema"], source["name"]) for source in inputs} - self._shared)
            for schema, name in new:
                share_table(self._con, schema, name, table_folder(self._workspace, schema, name))
            self._shared.update(new)
            self._ask(worker, {"tables": new, "models": [*views, model], "variables": variables})
        folder = table_folder(self._workspace, table["schema"], table["name"])
        return (
            f"select * from read_parquet({literal(glob.escape(str(folder)) + '/*.parquet')}, hive_partitioning = false)"
        )

    def _start(self) -> "subprocess.Popen[str]":
        storage = self._workspace.spark_storage
        shutil.rmtree(storage, ignore_errors=True)
        storage.mkdir(parents=True)
        with self._log.open("w") as log:
            self._worker = subprocess.Popen(
                [sys.executable, "-m", "lienhouse.runtime.spark.worker", running_project()],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        # The worker stops Spark when its input closes, which also happens if this process is killed.
        atexit.register(self._worker.communicate)
        return self._worker

    def _ask(self, worker: "subprocess.Popen[str]", request: Mapping[str, Any]) -> None:
        assert worker.stdin and worker.stdout
        try:
            print(json.dumps(request), file=worker.stdin, flush=True)
            problem = json.loads(worker.stdout.readline())
        except (BrokenPipeError, ValueError):
            problem = "it stopped, or could not start"
        if problem:
            raise LienhouseError(f"Spark failed: {problem}. Its log is {self._log}")
