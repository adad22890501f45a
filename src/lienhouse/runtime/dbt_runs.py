"""Runs dbt in this process, with every file that it writes inside the output folder."""

import json
import os
import sys
import tempfile
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml

from lienhouse.errors import LienhouseError, OutputError
from lienhouse.runtime.outcome import plain_message
from lienhouse.runtime.progress import Progress
from lienhouse.runtime.resource_errors import advise
from lienhouse.runtime.tuning import tune_process
from lienhouse.runtime.workspace import Workspace

_CHOSEN = "lienhouse_chosen"


class Dbt:
    def __init__(self, workspace: Workspace, project: Path, progress: Progress, verbose: bool) -> None:
        self._workspace = workspace
        self._progress = progress
        self.callbacks: list[Callable[[Any], None]] = [progress]
        self.results: list[Any] = []
        self._options = [
            *("--project-dir", str(project), "--profiles-dir", str(project)),
            *("--target-path", str(workspace.work / "target"), "--log-path", str(workspace.work / "logs")),
            *("--log-level", "info" if verbose else "none", "--log-level-file", "info", "--no-write-json"),
        ]
        tune_process()
        scratch = workspace.work / "tmp"
        scratch.mkdir(exist_ok=True)
        tempfile.tempdir = str(scratch)
        sys.dont_write_bytecode = True
        os.environ.update(LIENHOUSE_OUT=str(workspace.out), LIENHOUSE_DATA=str(workspace.users_data or ""))
        # These are meant for another dbt project, and could change the target or leave steps out.
        for name in [name for name in os.environ if name.startswith("DBT_") and not name.startswith("DBT_ENV_")]:
            del os.environ[name]

    def parse(self, settings: Mapping[str, Any]) -> Any:
        return self._invoke(["parse"], settings).result

    def build(
        self, settings: Mapping[str, Any], manifest: Any = None, keys: Collection[str] | None = None, *options: str
    ) -> bool:
        """Run these nodes of the manifest, or else the whole project. Unit tests check the project, not the data."""
        arguments = ["build", "--exclude-resource-type", "unit_test", "--use-fast-test-edges", *options]
        if keys is not None:
            for key, node in manifest.nodes.items():
                node.tags = [tag for tag in node.tags if tag != _CHOSEN] + [_CHOSEN] * (key in keys)
            arguments += ["--select", f"tag:{_CHOSEN}", "--indirect-selection", "empty"]
            names = {manifest.nodes[key].name for key in keys}
            self._progress.expect(names if "publish" in names else ())
        self._progress.outcome = None
        run = self._invoke(arguments, settings, manifest)
        self.results += run.result.results
        if self._progress.outcome is None:
            raise self._failure("dbt stopped early.")
        return bool(run.success)

    def query(self, sql: str) -> list[tuple[Any, ...]]:
        """Rows from the private database, which the last run left open."""
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt_common.exceptions import DbtRuntimeError

        try:
            environment: Any = DuckDBConnectionManager.env()
        except DbtRuntimeError:
            raise LienhouseError("dbt stopped before it opened its database.") from None
        with environment.conn.cursor() as cursor:
            return cursor.execute(sql).fetchall()

    def close(self) -> None:
        """Let go of the private database, with all that was written in its main file."""
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager

        self.query("checkpoint")
        DuckDBConnectionManager.env().close()
        DuckDBConnectionManager.close_all_connections()

    def write_steps(self) -> None:
        """`.work/steps.json` lists the steps that the last build ran, and when."""
        steps = [
            {
                "name": result.node.name,
                "kind": str(result.node.resource_type),
                "path": result.node.original_file_path,
                "status": str(result.status),
                "started": result.timing[0].started_at.timestamp(),
                "ended": result.timing[-1].completed_at.timestamp(),
            }
            for result in self.results
            if result.timing and result.timing[-1].completed_at
        ]
        (self._workspace.work / "steps.json").write_text(json.dumps({"version": 1, "steps": steps}))
        self._progress.times.save(self._workspace.work)

    def _invoke(self, arguments: Sequence[str], settings: Mapping[str, Any], manifest: Any = None) -> Any:
        from dbt.cli.main import dbtRunner

        from lienhouse.runtime.dbt_shortcuts import skip_query_events, take_shortcuts

        take_shortcuts()
        skip_query_events()
        variables = ("--vars", yaml.safe_dump(dict(settings))) if settings else ()
        run = dbtRunner(manifest, self.callbacks).invoke([*arguments, *self._options, *variables])
        if isinstance(run.exception, KeyboardInterrupt):
            raise run.exception
        if run.exception or run.result is None:
            raise self._failure(run.exception or "dbt stopped early.")
        return run

    def _failure(self, cause: object) -> LienhouseError:
        if advice := advise([str(cause), *self._progress.errors]):
            return OutputError(f"The build in {self._workspace.out} stopped. {advice}")
        return LienhouseError(f"{plain_message(str(cause))}\nThe log is {self._workspace.work / 'logs' / 'dbt.log'}")
