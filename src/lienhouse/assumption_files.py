"""The files in a data folder's `assumptions/`, which replace the seeds of the same name."""

import difflib
from collections.abc import Iterable, Mapping
from pathlib import Path

from lienhouse.errors import InputError
from lienhouse.project import bundled_project, described


def list_files(data: Path) -> list[Path]:
    folders = [path for path in data.iterdir() if path.name.lower() == "assumptions"]
    files = [path for folder in folders if folder.is_dir() for path in folder.iterdir()]
    return sorted(path for path in files if not _is_stray(path.name))


def check_name(path: Path, seeds: Iterable[str]) -> None:
    """Refuse a file that replaces nothing: its author believes that it is in force."""
    names = [f"{seed}.csv" for seed in seeds]
    if path.name not in names:
        closest = difflib.get_close_matches(path.name.lower(), names, n=1)
        advice = f"Did you mean {closest[0]}?" if closest else f"They are: {', '.join(sorted(names))}."
        raise InputError(f"assumptions/{path.name} matches no seed. {advice}")


def find_problems(data: Path, seeds: Mapping[str, dict[str, str]] | None = None) -> list[str]:
    """A message for each file that cannot stand in for its seed. `seeds` gives their column types, if not the usual."""
    if not (files := list_files(data)):
        return []
    from lienhouse.intake import read_table
    from lienhouse.stress.assumptions import checked

    if seeds is None:
        shipped = described(bundled_project() / "seeds", "seeds")
        seeds = {seed["name"]: seed["config"]["column_types"] for seed in shipped}
    problems = []
    for path in files:
        try:
            check_name(path, seeds)
            checked(path.stem, read_table(path, seeds[path.stem]))
        except InputError as error:
            problems.append(str(error))
    return problems


def _is_stray(name: str) -> bool:
    return name.startswith((".", "~$")) or name.lower() in ("thumbs.db", "desktop.ini")
