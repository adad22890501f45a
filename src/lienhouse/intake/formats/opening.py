"""Tells a file's format from its first bytes."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source, is_compressed
from lienhouse.intake.formats.delimited import DelimitedGrid
from lienhouse.intake.formats.grid import Grid
from lienhouse.intake.formats.parquet import ParquetGrid
from lienhouse.intake.formats.workbook import WorkbookGrid
from lienhouse.intake.mapping import Settings

_UNREAD = {
    b"%PDF": "a PDF",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
    b"<!DOCTYPE": "a web page",
    b"<!doctype": "a web page",
    b"<html": "a web page",
    b"<?xml": "XML other than an ESMA tape of underlying exposures",
    b"<stata_dta>": "a Stata file",
    b"$FL2": "an SPSS file",
    bytes(12) + b"\xc2\xea\x81\x60": "a SAS data set",
    b"\0\x01\0\0Standard ": "an Access database",
    b"ARROW1": "an Arrow file",
}


class SourceWithGrid(Source, ABC):
    """A source whose format is already known."""

    @abstractmethod
    def grid(self) -> Grid: ...


def open_grid(source: Source, settings: Settings, is_known: Callable[[str], bool]) -> Grid:
    """`is_known` tells a column name from other text, to choose a delimiter or a sheet by."""
    if isinstance(source, SourceWithGrid):
        return source.grid()
    start = next(source.chunks(512), b"")
    if start.startswith(b"SQLite format") or (start[8:12] == b"DUCK" and b"\0" in start[12:20]):
        raise InputError(f"{source.name}: is a database. Name it and its tables under `databases` in mapping.yml.")
    for magic, what in _UNREAD.items():
        if start.startswith(magic):
            raise InputError(
                f"{source.name}: is {what}, which cannot be read. Give CSV, Parquet or a workbook, "
                "or set `ignore: true` for it in mapping.yml."
            )
    grid: Grid
    if source.is_workbook():
        grid = WorkbookGrid(source, settings, is_known)
    elif start[257:263] in (b"ustar\0", b"ustar "):
        raise InputError(f"{source.name}: is a tar archive, which cannot be read. Unpack it, or pack it as a zip.")
    elif is_compressed(start):
        raise InputError(f"{source.name}: is compressed twice, or is a workbook under compression. Unpack it once.")
    elif start.startswith(b"PAR1"):
        grid = ParquetGrid(source)
    else:
        grid = DelimitedGrid(source, settings, is_known)
    if not grid.head:
        problem = f"has no row from line {settings.header_line} on" if settings.header_line else "is empty"
        raise InputError(f"{source.name}: {problem}. Export it again, or remove it.")
    return grid
