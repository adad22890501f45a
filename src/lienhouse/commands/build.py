"""Runs `dbt build` for the command, keeping every file that dbt writes inside the output folder."""

import contextlib
import os
import sys
import tempfile
from pathlib import Path

from lienhouse.errors import InputError, LienhouseError, OutputError
from lienhouse.runtime.progress import Progress
from lienhouse.runtime.resource_errors import advise
from lienhouse.runtime.spark.engine import require_spark
from lienhouse.runtime.tuning import tune_process
from lienhouse.runtime.workspace import Workspace


def run_build(workspace: Workspace, project: Path, settings: str | None = None, verbose: bool = False) -> bool:
    """Build and publish, print the outcome, and return whether it succeeded."""
    if not (project / "dbt_project.yml").is_file():
        raise InputError(f"{project} holds no dbt_project.yml. `lienhouse init DIR` writes a project.")
    if workspace.engine == "spark":
        require_spark()
    workspace.claim()
    tune_process()
    scratch = workspace.work / "tmp"
    scratch.mkdir(exist_ok=True)
    tempfile.tempdir = str(scratch)
    sys.dont_write_bytecode = True
    os.environ.update(LIENHOUSE_OUT=str(workspace.out), LIENHOUSE_DATA=str(workspace.users_data or ""))

    from dbt.cli.main import dbtRunner

    arguments = [
        "build",
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(workspace.work / "target"), "--log-path", str(workspace.work / "logs")),
        # Unit tests check the project, not the data.
        *("--exclude-resource-type", "unit_test"),
        *("--log-level", "info" if verbose else "none", "--log-level-file", "info"),
        *(("--vars", settings) if settings else ()),
    ]
    progress = Progress(sys.stderr)
    with contextlib.nullcontext() if verbose else progress:
        result = dbtRunner(callbacks=[progress]).invoke(arguments)
    if isinstance(result.exception, KeyboardInterrupt):
        raise result.exception
    if result.exception or progress.outcome is None:
        cause = result.exception or "dbt stopped early."
        if advice := advise([str(cause), *progress.errors]):
            raise OutputError(f"The build in {workspace.out} stopped. {advice}")
        raise LienhouseError(f"{cause}\nThe log is {workspace.work / 'logs' / 'dbt.log'}")
    if not verbose:
        print(progress.outcome, file=sys.stdout if result.success else sys.stderr)
    return result.success
