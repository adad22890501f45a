"""The DuckDB build's side: hands the worker each panel model, with the inputs that it needs, and chunks to project."""

import atexit
import glob
import importlib.util
import json
import os
import pickle
import re
import shutil
import subprocess
import sys
import threading
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import TYPE_CHECKING, Any

from duckdb import DuckDBPyConnection

from lienhouse.errors import LienhouseError
from lienhouse.project import running_project
from lienhouse.runtime.spark.storage import share_table, table_folder
from lienhouse.runtime.workspace import Workspace
from lienhouse.sql import literal

if TYPE_CHECKING:
    import pyarrow as pa

    from lienhouse.projection.chunks import Job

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
        self.con = con.cursor()
        self._log = workspace.work / "spark.log"
        self._lock = threading.RLock()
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
            if not self._shared:
                shutil.rmtree(self._workspace.spark_storage, ignore_errors=True)
            new = sorted({(source["schema"], source["name"]) for source in inputs} - self._shared)
            for schema, name in new:
                share_table(self.con, schema, name, table_folder(self._workspace, schema, name))
            self._shared.update(new)
            self._ask({"tables": new, "models": [*views, model], "variables": variables})
        folder = table_folder(self._workspace, table["schema"], table["name"])
        return (
            f"select * from read_parquet({literal(glob.escape(str(folder)) + '/*.parquet')}, hive_partitioning = false)"
        )

    def map_chunks(self, job: "Job", chunks: Iterable["pa.Table"]) -> Iterator[list["pa.Table"]]:
        """Run a job on the executors. Chunks and results pass through the storage root, as Arrow files."""
        from lienhouse.runtime.spark import tasks

        folder = self._workspace.spark_storage / f"chunks-{uuid.uuid4().hex}"
        folder.mkdir(parents=True)
        try:
            (folder / tasks.JOB).write_bytes(pickle.dumps(job))
            paths = [tasks.write_chunk(chunk, folder / str(number)) for number, chunk in enumerate(chunks)]
            with ThreadPoolExecutor(1) as background:
                running = background.submit(self._ask, {"chunks": list(map(str, paths))})
                for path in paths:
                    while not tasks.is_done(path) and not wait([running], timeout=0.05).done:
                        pass
                    if not tasks.is_done(path):
                        running.result()
                    yield tasks.read_results(path)
                running.result()
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def stop(self) -> None:
        """The worker stops Spark when its input closes, which also happens if this process is killed."""
        if self._worker:
            self._worker.communicate()
            self._worker = None

    def _start(self) -> "subprocess.Popen[str]":
        with self._log.open("w") as log:
            self._worker = subprocess.Popen(
                [sys.executable, "-m", "lienhouse.runtime.spark.worker", running_project()],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        atexit.register(self.stop)
        return self._worker

    def _ask(self, request: Mapping[str, Any]) -> None:
        with self._lock:
            worker = self._worker or self._start()
            assert worker.stdin and worker.stdout
            try:
                print(json.dumps(request), file=worker.stdin, flush=True)
                problem = json.loads(worker.stdout.readline())
            except (BrokenPipeError, ValueError):
                problem = "it stopped, or could not start"
        if problem:
            raise LienhouseError(f"Spark failed: {problem}. Its log is {self._log}")


_engines: list[SparkEngine] = []


def spark_engine(workspace: Workspace, con: DuckDBPyConnection, is_same_build: bool) -> SparkEngine:
    """`lienhouse build` runs dbt twice, and the second run needs the tables that Spark made in the first."""
    if not (is_same_build and _engines):
        stop_spark()
        _engines.append(SparkEngine(workspace, con))
    _engines[0].con = con.cursor()
    return _engines[0]


def stop_spark() -> None:
    while _engines:
        _engines.pop().stop()
