"""Files in the data folder's `assumptions/`, which replace the seeds of the same name."""

import difflib
from collections.abc import Sequence
from pathlib import Path

from lienhouse.errors import InputError
from lienhouse.runtime.workspace import Workspace


def assumption_files(workspace: Workspace) -> list[Path]:
    if workspace.users_data is None:
        return []
    folders = [path for path in workspace.users_data.iterdir() if path.name.lower() == "assumptions"]
    files = [path for folder in folders if folder.is_dir() for path in folder.iterdir()]
    return sorted(path for path in files if not _is_stray(path.name))


def check_assumption_names(workspace: Workspace, seeds: Sequence[str]) -> None:
    """Refuse a file that replaces nothing: its author believes that it is in force."""
    names = [f"{seed}.csv" for seed in seeds]
    for path in assumption_files(workspace):
        if path.name not in names:
            closest = difflib.get_close_matches(path.name.lower(), names, n=1)
            advice = f"Did you mean {closest[0]}?" if closest else f"They are: {', '.join(sorted(names))}."
            raise InputError(f"assumptions/{path.name} matches no seed. {advice}")


def read_assumption(workspace: Workspace, seed: str, column_types: dict[str, str]) -> str | None:
    """The user's rows for a seed as a JSON array, or None if the seed stands."""
    for path in assumption_files(workspace):
        if path.name == f"{seed}.csv":
            from lienhouse.intake import read_table
            from lienhouse.models import stack

            records = stack({seed: read_table(path, column_types)})["record"].to_pylist()
            return f"[{','.join(records)}]"
    return None


def _is_stray(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in ("thumbs.db", "desktop.ini")
