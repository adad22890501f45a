"""What the last `lienhouse build` left in the private database, kept beside it in `.work/fingerprints.json`."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path

from lienhouse.digests import digest_of, files_under, stamp
from lienhouse.runtime.workspace import Workspace

RECORD_VERSION = 1


@dataclass
class Record:
    # Of each node whose table or test result holds.
    fingerprints: dict[str, str] = field(default_factory=dict)
    # The settings that each Python model looked up when it last ran.
    settings_read: dict[str, list[str]] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)
    # The reporting month, if there are snapshots.
    month: str | None = None
    # All the inputs of what is published, and those files as they were left.
    whole: str | None = None
    published: str | None = None
    # The fingerprint of each table in those files, by its relation.
    published_tables: dict[str, str] = field(default_factory=dict)
    # When the studies were last worked out: the reporting `month`, and digests of the `data` and of all other `rules`.
    studies: dict[str, str] = field(default_factory=dict)

    @classmethod
    def load(cls, workspace: Workspace) -> "Record":
        """Empty if anything else has written to the private files since, such as plain dbt or another release."""
        try:
            stored = json.loads(_path(workspace).read_text())
            if stored["version"] == RECORD_VERSION and stored["private"] == _private_stamp(workspace):
                return cls(**stored["record"])
        except (OSError, ValueError, KeyError, TypeError):
            pass
        return cls()

    def save(self, workspace: Workspace) -> None:
        draft = _path(workspace).with_suffix(".draft")
        stored = {"version": RECORD_VERSION, "private": _private_stamp(workspace), "record": asdict(self)}
        draft.write_text(json.dumps(stored))
        draft.replace(_path(workspace))


def forget(workspace: Workspace) -> None:
    """Called before a build writes anything, so that one that is killed leaves no claim behind."""
    _path(workspace).unlink(missing_ok=True)


def published_stamp(workspace: Workspace) -> str:
    return _stamp_all([workspace.database, workspace.out / "report.html", *files_under(workspace.out / "parquet")])


def _private_stamp(workspace: Workspace) -> str:
    folders = (workspace.landing, workspace.spark_storage)
    # Names and sizes only: publishing links to some of these, which changes their stamps.
    parts = [(path, path.stat().st_size) for folder in folders for path in sorted(folder.rglob("*.parquet"))]
    return digest_of(_stamp_all(sorted(workspace.work.glob(f"{workspace.private_database.name}*"))), parts)


def _stamp_all(paths: Iterable[Path]) -> str:
    return digest_of([stamp(path) for path in paths if path.exists()])


def _path(workspace: Workspace) -> Path:
    return workspace.work / "fingerprints.json"
