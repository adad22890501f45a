"""Gives dbt the files in the data folder's `assumptions/`, which replace the seeds of the same name."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from lienhouse import assumption_files as folder
from lienhouse.errors import InputError
from lienhouse.runtime.workspace import Workspace


def assumption_files(workspace: Workspace) -> list[Path]:
    return folder.list_files(workspace.users_data) if workspace.users_data else []


def check_assumption_names(workspace: Workspace, seeds: Sequence[str]) -> None:
    for path in assumption_files(workspace):
        folder.check_name(path, seeds)


def check_assumptions(workspace: Workspace, seeds: Mapping[str, dict[str, str]]) -> None:
    if workspace.users_data and (problems := folder.find_problems(workspace.users_data, seeds)):
        raise InputError("\n".join(problems))


def read_assumption(workspace: Workspace, seed: str, column_types: dict[str, str]) -> str | None:
    """The user's rows for a seed as a JSON array, or None if the seed stands."""
    for path in assumption_files(workspace):
        if path.name == f"{seed}.csv":
            from lienhouse.intake import read_table
            from lienhouse.models import stack

            records = stack({seed: read_table(path, column_types)})["record"].to_pylist()
            return f"[{','.join(records)}]"
    return None
