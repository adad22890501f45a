"""Hashes of files and of code, by which a build knows what has changed and says what it was made from."""

import hashlib
import json
import os
from collections.abc import Iterable
from functools import cache
from pathlib import Path

# The parts of a dbt project that decide its figures.
PROJECT_CODE = ("dbt_project.yml", "macros", "models", "python_models", "seeds")


def digest_of(*facts: object) -> str:
    return hashlib.sha256(json.dumps(facts, sort_keys=True, default=str).encode()).hexdigest()


def files_under(top: Path) -> list[Path]:
    """The files at any depth, through links too, except in hidden folders and Python's caches."""
    if top.is_file():
        return [top]
    found = []
    for parent, folders, files in os.walk(top, followlinks=True):
        here = Path(parent)
        above = {path.resolve() for path in (here, *here.parents)}  # a link to one of these would loop
        folders[:] = [
            name
            for name in folders
            if name[0] != "." and name != "__pycache__" and (here / name).resolve() not in above
        ]
        found += [here / name for name in files]
    return sorted(found)


def digest_files(top: Path, paths: Iterable[Path]) -> str:
    """Their names under `top` and their contents, so that a copy elsewhere has the same digest."""
    return digest_of(
        [(path.relative_to(top).as_posix(), hashlib.sha256(path.read_bytes()).hexdigest()) for path in paths]
    )


@cache
def library_digest() -> str:
    top = Path(__file__).parent
    return digest_files(top, (path for path in files_under(top) if not path.is_relative_to(top / "dbt_project")))


def project_digests(project: Path, parts: Iterable[str] = PROJECT_CODE) -> dict[str, str]:
    return {
        part: digest_files(
            project, (path for path in files_under(project / part) if path.is_file() and path.name[0] != ".")
        )
        for part in parts
    }


def stamp(path: Path) -> str:
    """What any writing of the file changes. A copy can keep the size and the time of writing, but not ctime."""
    status = path.stat()
    return f"{status.st_dev}:{status.st_ino}:{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}:{path}"


class FileDigests:
    """The SHA-256 of files, each of which is read only if it has been touched since the index was saved."""

    def __init__(self, index: Path) -> None:
        self._index = index
        try:
            self._known: dict[str, str] = json.loads(index.read_text())
        except (FileNotFoundError, ValueError):
            self._known = {}
        self._asked: dict[str, str] = {}

    def of(self, path: Path) -> str:
        key = stamp(path)
        if key not in self._known:
            with path.open("rb") as stream:
                self._known[key] = hashlib.file_digest(stream, "sha256").hexdigest()
        self._asked[key] = self._known[key]
        return self._known[key]

    def save(self) -> None:
        """Keeps only the files that were asked for."""
        self._index.parent.mkdir(parents=True, exist_ok=True)
        self._index.write_text(json.dumps(self._asked))
