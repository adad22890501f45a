"""The Spark side: holds one session, and runs panel models or chunks of the projection for each request on its input.

A request is a line of JSON. The answer is a line too: null, or what went wrong.
"""

import json
import os
import sys
import traceback
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pyspark
from py4j.protocol import Py4JError
from pyspark.errors import PySparkException
from pyspark.sql import SparkSession

from lienhouse.runtime.dbt_shortcuts import take_shortcuts
from lienhouse.runtime.spark.storage import table_folder
from lienhouse.runtime.tuning import tune_process
from lienhouse.runtime.workspace import Workspace

DEFAULT_MASTER = "local[*]"
#: The models that dbt compiles for Spark: the panel, and the views of loan-month rows that it reads.
ON_SPARK = ("config.materialized:panel", "input_snapshots", "stg_snapshots", "eba_reports")


def start_spark(workspace: Workspace) -> SparkSession:
    """dbt-spark adopts this session. Anything else comes from spark-defaults.conf, as usual."""
    master = os.environ.get("LIENHOUSE_SPARK_MASTER") or DEFAULT_MASTER
    if master.startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        os.environ.setdefault("SPARK_HOME", str(Path(pyspark.__file__).parent))
        os.environ.setdefault("SPARK_SCALA_VERSION", "2.13")
    os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
    spark = (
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
    # Most joins are of loan-months to a table of loans, which is quicker sent whole than sorted.
    defaults = {"spark.sql.autoBroadcastJoinThreshold": "32m", "spark.sql.join.preferSortMergeJoin": "false"}
    if master.startswith("local"):
        defaults["spark.sql.shuffle.partitions"] = str(4 * (os.cpu_count() or 1))
    for name, value in defaults.items():
        if not spark.sparkContext.getConf().contains(name):
            spark.conf.set(name, value)
    return spark


class Worker:
    def __init__(self, workspace: Workspace, project: str) -> None:
        self._project = project
        self._workspace = workspace
        # Java starts while dbt reads the project.
        self._starting = ThreadPoolExecutor(1).submit(start_spark, workspace)
        self._compiled: dict[str, Any] = {}
        self._done: set[str] = set()

    def answer(self, request: Mapping[str, Any]) -> str | None:
        try:
            if "models" in request:
                return self._run_models(request)
            self._run_chunks(request["chunks"])
            return None
        except (Py4JError, PySparkException) as error:
            traceback.print_exc()
            return str(error).strip()[:500]

    def stop(self) -> None:
        self._starting.result().stop()

    def _run_chunks(self, folders: list[str]) -> None:
        self._starting.result().sparkContext.parallelize(folders, len(folders)).foreach(_run_chunk)

    def _run_models(self, request: Mapping[str, Any]) -> str | None:
        if not self._compiled and (problem := self._compile(request["variables"])):
            return problem
        spark = self._starting.result()
        for schema, name in request["tables"]:
            spark.sql(f"create schema if not exists `{schema}`")
            folder = table_folder(self._workspace, schema, name)
            spark.catalog.createTable(f"`{schema}`.`{name}`", path=f"file:{folder}", source="parquet")
        for name, node in self._compiled.items():
            if name in request["models"] and name not in self._done:
                spark.sql(f"create schema if not exists `{node.schema}`")
                kind = "table {} using parquet" if node.config.materialized == "panel" else "view {}"
                spark.sql(f"create {kind.format(node.relation_name)} as {node.compiled_code}")
                self._done.add(name)
        return None

    def _compile(self, variables: Mapping[str, Any]) -> str | None:
        """All models at once, parents first, since each run of dbt takes longer than most of them do."""
        from dbt.cli.main import dbtRunner

        options = [
            *("--project-dir", self._project, "--profiles-dir", self._project),
            *("--target", "spark", "--vars", json.dumps(variables), "--log-level", "error"),
            *("--target-path", str(self._workspace.work / "target-spark"), "--log-level-file", "none"),
            *("--log-path", str(self._workspace.work / "logs"), "--no-write-json"),
        ]
        parsed: Any = dbtRunner().invoke(["parse", *options])
        self._starting.result()
        selection = ["--select", *ON_SPARK, "--indirect-selection", "empty", "--no-populate-cache"]
        run: Any = dbtRunner(parsed.result).invoke(["compile", *options, *selection]) if parsed.success else parsed
        if not run.success:
            return str(run.exception or next(node.message for node in run.result if node.status == "error"))
        self._compiled = {result.node.name: result.node for result in run.result}
        return None


def _run_chunk(folder: str) -> None:
    from lienhouse.runtime.spark.tasks import run_chunk

    run_chunk(folder)


def main() -> None:
    # dbt and Java write to standard output, so the answers get a copy of it and they get the log.
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(2, 1)
        tune_process()
        take_shortcuts()
        worker = Worker(Workspace.from_environment(), project=sys.argv[1])
        for line in sys.stdin:
            print(json.dumps(worker.answer(json.loads(line))), file=answers, flush=True)
        worker.stop()


if __name__ == "__main__":
    main()
