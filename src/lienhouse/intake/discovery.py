"""Finds the input files in a data folder, and notes whatever else is there."""

import os
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from lienhouse.errors import InputError
from lienhouse.intake.columns import simplify
from lienhouse.intake.databases.extracts import SCENARIOS, extract, own_files
from lienhouse.intake.formats.archives import Source, is_stray
from lienhouse.intake.mapping import MAPPING_FILE, Mapping, Settings, suggest
from lienhouse.intake.parts import split_months, split_sheets
from lienhouse.intake.sources.catalogue import KINDS
from lienhouse.intake.sources.esma_xml import tables_of

_NOT_INPUTS = {MAPPING_FILE, "simulated.json", "assumptions"}
# These have readers of their own. A file in one is still an ordinary input if mapping.yml gives it a kind.
_READ_ELSEWHERE = ("scenarios/", "model/", "history/")
_DOCUMENTS = {".md", ".pdf", ".doc", ".docx", ".html", ".png", ".jpg", ".log", ".sql", ".py", ".r", ".crc"}


@dataclass(frozen=True)
class InputFile:
    source: Source
    kind: str
    settings: Settings


@dataclass
class Contents:
    inputs: list[InputFile] = field(default_factory=list)
    unplaced: list[Source] = field(default_factory=list)  # may be data, but nothing says of what kind
    notes: list[tuple[str, str, bool]] = field(default_factory=list)  # file, note, is_warning
    problems: list[str] = field(default_factory=list)  # archives and workbooks that cannot be opened


def discover(folder: Path, mapping: Mapping, copies: Path | None = None) -> Contents:
    """The tables of databases are read into the folder `copies`, and left out if there is none."""
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such data folder. Check the path, or LIENHOUSE_DATA.")
    contents = Contents()
    names = [f"{database}:{table}" for database, declared in mapping.databases.items() for table in declared.tables]
    databases = own_files(folder, mapping)
    for file in _walk(folder):
        if databases and file.path.resolve() in databases:
            continue
        for source in _unpack(file, mapping, contents.problems):
            names.append(source.name)
            if reason := _why_ignored(source.name, mapping):
                contents.notes.append((source.name, f"Not read: {reason}.", False))
            elif _kind(source.name, mapping.settings_for(source.name)):
                names += _add_parts(source, mapping, contents)
            elif not source.name.lower().startswith(_READ_ELSEWHERE):
                contents.unplaced.append(source)
                note = f"Not read: in no input folder. Move it, or set `kind` or `ignore` in {MAPPING_FILE}."
                contents.notes.append((source.name, note, True))
    for entry in mapping.files:
        if not entry.ignore and not contents.problems and not any(map(entry.matches, names)):
            raise InputError(f"{MAPPING_FILE}: the pattern {entry.pattern!r} matches no file. Correct or remove it.")
    if copies:
        _add_tables(folder, mapping, copies, contents)
    return contents


def _add_tables(folder: Path, mapping: Mapping, copies: Path, contents: Contents) -> None:
    try:
        for table in extract(folder, mapping, copies):
            if table.kind != SCENARIOS:
                parts = split_months(table.source, table.settings, table.kind)
                contents.inputs += [InputFile(part, table.kind, own) for part, own in parts]
    except InputError as error:
        contents.problems.append(str(error))


def _add_parts(file: Source, mapping: Mapping, contents: Contents) -> list[str]:
    """Adds the file, or each of the tables in it, to the inputs. Gives the names of its sheets."""
    try:
        sheets = [part for table in tables_of(file) for part in split_sheets(table, mapping)]
        for sheet, settings in sheets:
            if settings.ignore:
                contents.notes.append((sheet.name, f"Not read: {MAPPING_FILE} says to ignore it.", False))
            elif kind := _kind(sheet.name, settings):
                contents.inputs += [InputFile(part, kind, own) for part, own in split_months(sheet, settings, kind)]
            else:
                raise InputError(f"{sheet.name}: is in no input folder. Give this sheet a `kind` in {MAPPING_FILE}.")
    except InputError as error:
        contents.problems.append(str(error))
        return []
    return [sheet.name for sheet, _ in sheets]


def _unpack(file: Source, mapping: Mapping, problems: list[str]) -> list[Source]:
    if _why_ignored(file.name, mapping):
        return [file]
    try:
        return file.unpack()
    except InputError as error:
        if not _kind(file.name, mapping.settings_for(file.name)):
            return [file]  # it would not have been read
        problems.append(str(error))
        return []


def _walk(folder: Path) -> list[Source]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be listed ({error.strerror}). Check the folder.")

    sources = []
    for parent, folders, files in os.walk(folder, onerror=refuse, followlinks=True):
        here = Path(parent)
        skipped = _NOT_INPUTS if here == folder else set()
        above = {path.resolve() for path in (here, *here.parents)}  # a link to one of these would loop
        folders[:] = [
            name for name in folders if name not in skipped and name[0] != "." and (here / name).resolve() not in above
        ]
        for path in (here / name for name in files if name not in skipped):
            # A name that is not UTF-8 could not be stored as text.
            name = os.fsencode(path.relative_to(folder).as_posix()).decode(errors="backslashreplace")
            sources.append(Source(name, path))
    return sorted(sources, key=lambda source: source.name)


def _why_ignored(name: str, mapping: Mapping) -> str | None:
    path = PurePosixPath(name)
    if is_stray(name):
        return "it is a system or lock file"
    if mapping.settings_for(name).ignore:
        return f"{MAPPING_FILE} says to ignore it"
    if path.suffix.lower() in _DOCUMENTS or path.stem.lower() in ("readme", "license", "licence"):
        return "it is not a table"
    return None


def _kind(name: str, settings: Settings) -> str | None:
    if stated := settings.kind:
        if stated not in KINDS:
            raise InputError(f"{MAPPING_FILE}: {stated!r} is not a kind of input ({suggest(stated, KINDS)}).")
        return stated
    top, *below = name.split("/")
    return simplify(top) if below and simplify(top) in KINDS else None
