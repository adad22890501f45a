"""The Spark side: holds one session, and runs dbt's Spark target for each request on its input.

A request is a line of JSON. The answer is a line too: null, or what went wrong.
"""

import json
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pyspark
from dbt.cli.main import dbtRunner
from pyspark.sql import SparkSession

from lienhouse.runtime.spark.storage import table_folder
from lienhouse.runtime.workspace import Workspace

DEFAULT_MASTER = "local[*]"


def start_spark(workspace: Workspace) -> SparkSession:
    """dbt-spark adopts this session. Anything else comes from spark-defaults.conf, as usual."""
    master = os.environ.get("LIENHOUSE_SPARK_MASTER") or DEFAULT_MASTER
    if master.startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        os.environ.setdefault("SPARK_HOME", str(Path(pyspark.__file__).parent))
        os.environ.setdefault("SPARK_SCALA_VERSION", "2.13")
    return (
        SparkSession.builder.appName("lienhouse")
        .master(master)
        .config("spark.sql.catalogImplementation", "in-memory")
        .config("spark.sql.warehouse.dir", f"file:{workspace.spark_storage}")
        .config("spark.sql.session.timeZone", "UTC")
        # Otherwise ${...} inside a user's text would be replaced.
        .config("spark.sql.variable.substitute", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .getOrCreate()
    )


class Worker:
    def __init__(self, workspace: Workspace, project: str) -> None:
        self._project = project
        self._workspace = workspace
        self._spark = start_spark(workspace)
        self._manifest: Any = None
        self._done: set[str] = set()

    def answer(self, request: Mapping[str, Any]) -> str | None:
        for schema, name in request["tables"]:
            self._spark.sql(f"create schema if not exists `{schema}`")
            folder = table_folder(self._workspace, schema, name)
            self._spark.catalog.createTable(f"`{schema}`.`{name}`", path=f"file:{folder}", source="parquet")
        options = [
            *("--project-dir", self._project, "--profiles-dir", self._project),
            *("--target", "spark", "--vars", json.dumps(request["variables"])),
            *("--target-path", str(self._workspace.work / "target-spark"), "--log-level-file", "none"),
            *("--log-path", str(self._workspace.work / "logs"), "--no-write-json"),
        ]
        if self._manifest is None:
            parsed = dbtRunner().invoke(["parse", *options])
            if not parsed.success:
                return str(parsed.exception)
            self._manifest = parsed.result
        models = [model for model in request["models"] if model not in self._done]
        run: Any = dbtRunner(self._manifest).invoke(["run", *options, "--no-populate-cache", "--select", *models])
        if not run.success:
            return str(run.exception or next(node.message for node in run.result if node.status == "error"))
        self._done.update(models)
        return None

    def stop(self) -> None:
        self._spark.stop()


def main() -> None:
    # dbt and Java write to standard output, so the answers get a copy of it and they get the log.
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(2, 1)
        worker = Worker(Workspace.from_environment(), project=sys.argv[1])
        for line in sys.stdin:
            print(json.dumps(worker.answer(json.loads(line))), file=answers, flush=True)
        worker.stop()


if __name__ == "__main__":
    main()
