"""Joins dbt-duckdb to the output folder, and lets dbt's hooks call the library."""

import json
import os
import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import duckdb
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError

from lienhouse.errors import LienhouseError
from lienhouse.runtime.assumptions import check_assumption_names, check_assumptions, read_assumption
from lienhouse.runtime.dbt_shortcuts import take_shortcuts
from lienhouse.runtime.outcome import report_outcome, vouched
from lienhouse.runtime.spark.engine import require_spark, spark_engine
from lienhouse.runtime.tuning import tune_process
from lienhouse.runtime.workspace import Workspace

DEFAULT_MEMORY_LIMIT = "2GB"
# How Linux and macOS, and then Windows, say that another program has the file.
_IN_USE = re.compile(r"\block\b|used by another process|already open", re.IGNORECASE)


class Plugin(BasePlugin):
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        tune_process()
        take_shortcuts()
        workspace = Workspace.from_environment()
        try:
            if workspace.engine == "spark":
                require_spark()
            workspace.claim()
        except LienhouseError as error:
            raise DbtRuntimeError(str(error)) from None
        creds.path = str(workspace.private_database)
        config.update(
            memory_limit=os.environ.get("LIENHOUSE_MEMORY_LIMIT") or DEFAULT_MEMORY_LIMIT,
            temp_directory=os.environ.get("LIENHOUSE_SPILL") or str(workspace.work / "spill"),
            autoinstall_known_extensions=False,
        )
        _discard_if_unreadable(workspace)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        workspace = Workspace.from_environment()
        spark = spark_engine(workspace, conn, is_same_build=vouched.is_active)
        _choose_executor(spark.map_chunks if workspace.engine == "spark" else None)
        functions: dict[str, Callable[..., object]] = {
            "read_assumption": partial(read_assumption, workspace),
            "check_assumption_names": partial(check_assumption_names, workspace),
            "check_assumptions": partial(check_assumptions, workspace),
            "is_rest_up_to_date": lambda: vouched.is_active,
            "engine": lambda: workspace.engine,
            "run_on_spark": spark.run,
            "report_outcome": partial(report_outcome, workspace, conn.cursor()),
        }

        def call(function: str, arguments: str) -> str:
            try:
                return json.dumps({"value": functions[function](**json.loads(arguments))})
            except LienhouseError as error:
                return json.dumps({"error": str(error)})

        conn.create_function("lienhouse_call", call, side_effects=True)


def _choose_executor(executor: Any) -> None:
    """The projection's modules are slow to import, so they are left alone unless there is something to change."""
    if executor or "lienhouse.projection.chunks" in sys.modules:
        from lienhouse.projection import chunks

        chunks.executor = executor or chunks.on_threads


def _discard_if_unreadable(workspace: Workspace) -> None:
    """A full disk or another DuckDB release can leave the private database unusable. A build remakes it."""
    path = workspace.private_database
    try:
        duckdb.connect(path).close()
    except duckdb.Error as error:
        if "different configuration" in str(error):
            return  # This process still has it open, from an earlier run of dbt.
        if _IN_USE.search(str(error)):
            raise DbtRuntimeError(
                f"Another program has {path} open. That file is private: query {workspace.database} instead."
            ) from None
        for leftover in workspace.work.glob(f"{path.name}*"):
            leftover.unlink()
