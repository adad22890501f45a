"""`lienhouse build`: brings the warehouse up to date, and says what became of it."""

import contextlib
import sys
from pathlib import Path

from lienhouse.commands.build_summary import Outcome, write_summary
from lienhouse.commands.init import install_package
from lienhouse.digests import files_under
from lienhouse.errors import InputError, LienhouseError
from lienhouse.runtime import record as records
from lienhouse.runtime.databases import read_databases
from lienhouse.runtime.dbt_runs import Dbt
from lienhouse.runtime.incremental import IncrementalBuild
from lienhouse.runtime.inputs import BuildInputs, read_yaml
from lienhouse.runtime.progress import Progress, StepTimes
from lienhouse.runtime.record import Record
from lienhouse.runtime.spark.engine import require_spark
from lienhouse.runtime.tuning import tune_process
from lienhouse.runtime.workspace import Workspace


def run_build(
    workspace: Workspace,
    project: Path,
    settings: str | None = None,
    verbose: bool = False,
    full_refresh: bool = False,
    summary: Path | None = None,
) -> bool:
    """Build what is stale and publish, print the outcome, and return whether it succeeded."""
    if summary:
        # A build that is killed must not leave the last one's summary to be taken for its own.
        summary.unlink(missing_ok=True)
    try:
        outcome, message = _build(workspace, project, settings, verbose, full_refresh)
    except (LienhouseError, OSError) as error:
        if summary:
            write_summary(summary, workspace, "failed", str(error))
        raise
    if not verbose or outcome == "unchanged":
        print(message, file=sys.stderr if outcome == "failed" else sys.stdout)
    if summary:
        write_summary(summary, workspace, outcome, message, has_checks=True)
    return outcome != "failed"


def _build(
    workspace: Workspace, project: Path, settings: str | None, verbose: bool, full_refresh: bool
) -> tuple[Outcome, str]:
    if not (project / "dbt_project.yml").is_file():
        raise InputError(f"{project} holds no dbt_project.yml. `lienhouse init DIR` writes a project.")
    if workspace.engine == "spark":
        require_spark()
    inputs = BuildInputs(workspace, project, read_yaml(settings or "", "--vars"))
    if inputs.configuration.get("name") != "lienhouse":
        install_package(project)
    workspace.claim()
    tune_process()

    files = files_under(workspace.users_data) if workspace.users_data else []
    data_gb = sum(path.stat().st_size for path in files if path.is_file()) / 1e9
    progress = Progress(sys.stderr, StepTimes.load(workspace.work), data_gb)
    with contextlib.nullcontext() if verbose else progress, read_databases(workspace) as inputs.databases:
        whole = inputs.whole(inputs.data)
        record = Record() if full_refresh else Record.load(workspace)
        if record.whole == whole and record.published == records.published_stamp(workspace):
            return "unchanged", _nothing_changed(workspace)
        dbt = Dbt(workspace, project, progress, verbose)
        if inputs.macros.subjects:
            succeeded = IncrementalBuild(dbt, inputs, record, full_refresh).run(whole)
        else:
            # A project written by release 0.1's `lienhouse init` publishes only after a run of every node.
            succeeded = dbt.build(inputs.given, None, None, *["--full-refresh"] * full_refresh)
    return "published" if succeeded else "failed", str(progress.outcome)


def _nothing_changed(workspace: Workspace) -> str:
    from lienhouse.report.summary import summarise

    (workspace.work / "steps.json").write_text('{"version": 1, "steps": []}')
    return summarise(workspace.out, "Nothing has changed since the last build, so its results are up to date.")
