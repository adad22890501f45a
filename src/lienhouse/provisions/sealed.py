"""Folders that must last: written whole or not at all, never overwritten, and checked when they are read.

Each has one JSON manifest, with its format, the SHA-256 of every other file, and an `id` that is the SHA-256 of the
rest of the manifest. That shows damage and edits. It is no signature: whoever edits a file can work out a new id.
"""

import hashlib
import json
import os
import shutil
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from lienhouse import __version__
from lienhouse.errors import InputError, OutputError

Manifest = dict[str, Any]
#: An id is shown by this many characters.
SHORT_ID = 16


@dataclass(frozen=True)
class Format:
    name: str
    version: int
    manifest: str
    #: What every manifest of this format has, beside its format, id and files.
    fields: tuple[str, ...]


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """Gives a hidden draft beside the folder, and renames it into place once it is complete."""
    folder = folder.resolve()
    taken = OutputError(f"{folder} exists and is not an empty folder. It is never overwritten: name another.")
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise taken
    draft = folder.with_name(f".{folder.name}.draft-{uuid.uuid4().hex[:8]}")
    try:
        draft.mkdir(parents=True)
        yield draft
        for path in filter(Path.is_file, draft.rglob("*")):
            with path.open("rb+") as file:
                os.fsync(file.fileno())
        try:
            # Neither step can touch a folder that another program has filled meanwhile.
            if folder.exists():
                folder.rmdir()
            draft.rename(folder)
        except OSError:
            if folder.exists() and any(folder.iterdir()):
                raise taken from None
            raise
    except (OSError, duckdb.IOException) as error:
        raise OutputError(f"Cannot write {folder}: {getattr(error, 'strerror', None) or error}.") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def seal(folder: Path, kind: Format, facts: Mapping[str, Any]) -> Manifest:
    """Writes the manifest of the files that are in the folder."""
    files = {path.relative_to(folder).as_posix(): _digest_file(path) for path in folder.rglob("*") if path.is_file()}
    head = {"format": kind.name, "format_version": kind.version}
    body = {"lienhouse_version": __version__, **facts, "files": dict(sorted(files.items()))}
    body = json.loads(json.dumps(body, default=str, allow_nan=False))
    manifest = {**head, "id": _digest_facts(head | body), **body}
    write_manifest(folder, kind, manifest)
    return manifest


def write_manifest(folder: Path, kind: Format, manifest: Manifest) -> None:
    text = json.dumps(manifest, indent=1, ensure_ascii=False) + "\n"
    (folder / kind.manifest).write_text(text, encoding="utf-8", newline="\n")


def open_sealed(folder: Path, kind: Format, shown: str) -> Manifest:
    """The manifest, once it and every file that it lists are known to be as they were written."""
    name, advice = f"{shown}/{kind.manifest}", "Restore it from a copy."
    try:
        manifest = json.loads((folder / kind.manifest).read_bytes())
    except FileNotFoundError:
        raise InputError(f"{name} is missing, so {shown} is damaged. {advice}") from None
    except OSError as error:
        raise InputError(f"{name} cannot be read: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is damaged: it is not valid JSON ({error}). {advice}") from None
    if not isinstance(manifest, dict) or manifest.get("format") != kind.name:
        raise InputError(f"{name} is damaged, or is no {kind.name}: it does not name that format. {advice}")
    version = manifest.get("format_version")
    if isinstance(version, int) and version > kind.version:
        raise InputError(
            f"{name} is in format version {version}, written by a newer release. This one reads versions up to "
            f"{kind.version}. Upgrade Lienhouse."
        )
    if manifest.get("id") != _digest_facts({key: value for key, value in manifest.items() if key != "id"}):
        raise InputError(f"{name} was altered after it was written: its content does not match its id. {advice}")
    if lacking := [field for field in (*kind.fields, "files") if field not in manifest]:
        raise InputError(f"{name} is damaged: it lacks {lacking[0]}. {advice}")
    for file, digest in manifest["files"].items():
        if not (folder / file).is_file():
            raise InputError(f"{shown}/{file} is missing, so {shown} is damaged. {advice}")
        if _digest_file(folder / file) != digest:
            raise InputError(
                f"{shown}/{file} was altered or damaged after it was written: its SHA-256 is not the one in "
                f"{kind.manifest}. {advice}"
            )
    return manifest


def folder_named(data: Path, name: str) -> Path | None:
    """A folder of the data folder, in any case, as the other inputs are found."""
    return next((path for path in sorted(data.iterdir()) if path.name.lower() == name and path.is_dir()), None)


def _digest_facts(facts: object) -> str:
    return hashlib.sha256(json.dumps(facts, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def _digest_file(path: Path) -> str:
    if path.suffix == ".json":
        # Version control may change a text file's line endings.
        return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
