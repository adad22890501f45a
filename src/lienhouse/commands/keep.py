"""`lienhouse freeze` and `lienhouse archive`, which keep what must outlast the output folder."""

from pathlib import Path

from lienhouse.errors import OutputError
from lienhouse.provisions.archives import archive
from lienhouse.provisions.frozen import freeze
from lienhouse.provisions.sealed import SHORT_ID, Manifest
from lienhouse.runtime.published import open_published
from lienhouse.runtime.workspace import Workspace


def freeze_model(workspace: Workspace, folder: Path) -> str:
    _check_folders(workspace, folder)
    with open_published(workspace.out) as con:
        manifest = freeze(con, folder)
    return (
        f"Froze the model of {_describe(manifest)} in {folder}.\n"
        "A build whose data folder has it as model/ scores with it, and fits no other."
    )


def archive_month(workspace: Workspace, history: Path) -> str:
    _check_folders(workspace, history)
    with open_published(workspace.out) as con:
        folder, manifest = archive(con, history)
    allowance = manifest["allowance"]
    return (
        f"Archived {_describe(manifest)} in {folder}.\n"
        f"The allowance is {allowance['ifrs9']:,.2f} under IFRS 9, and {allowance['cecl']:,.2f} under CECL.\n"
        "A later month's build whose data folder has it under history/ publishes the movements from it."
    )


def _describe(manifest: Manifest) -> str:
    label = ", SIMULATED DATA" if manifest["is_simulated"] else ""
    return f"{manifest['reporting_month'][:7]} (id {manifest['id'][:SHORT_ID]}{label})"


def _check_folders(workspace: Workspace, folder: Path) -> None:
    if any(
        folder.resolve().is_relative_to(own) for own in (workspace.work, workspace.failed, workspace.out / "parquet")
    ):
        raise OutputError(f"A build replaces {folder}. Name a folder that lasts, such as one in your data folder.")
    if workspace.failed.is_dir() and workspace.database.is_file():
        raise OutputError(
            f"The last build in {workspace.out} failed, so what is published there is from an earlier one. Build "
            f"again, or delete {workspace.failed} if it is that earlier result that you want to keep."
        )
