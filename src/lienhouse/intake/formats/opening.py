"""Tells a file's format from its first bytes."""

from collections.abc import Callable

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.delimited import DelimitedGrid
from lienhouse.intake.formats.grid import Grid
from lienhouse.intake.formats.parquet import ParquetGrid
from lienhouse.intake.formats.workbook import WorkbookGrid
from lienhouse.intake.mapping import Settings

_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an .xls or password-protected workbook",
    b"%PDF": "a PDF",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!": "a RAR archive",
    b"<!DOCTYPE": "a web page",
    b"<!doctype": "a web page",
    b"<html": "a web page",
    b"<?xml": "XML",
}


def open_grid(source: Source, settings: Settings, is_known: Callable[[str], bool]) -> Grid:
    """`is_known` tells a column name from other text, to choose a delimiter or a sheet by."""
    start = next(source.chunks(16), b"")
    for magic, what in _UNREAD.items():
        if start.startswith(magic):
            raise InputError(
                f"{source.name}: is {what}, which cannot be read. Give CSV, Parquet or .xlsx, "
                "or set `ignore: true` for it in mapping.yml."
            )
    grid: Grid
    if start.startswith(b"PAR1"):
        grid = ParquetGrid(source)
    elif start.startswith(b"PK\x03\x04"):
        grid = WorkbookGrid(source, settings.sheet, settings.decimal or ".", is_known)
    else:
        grid = DelimitedGrid(source, settings.encoding, settings.delimiter, is_known)
    if not grid.head:
        raise InputError(f"{source.name}: is empty. Export it again, or remove it.")
    return grid
