"""Where a sheet's cells are merged, in the formats for which no reader says, and the filling of those cells."""

import io
import re
import struct
import zipfile
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple
from xml.etree import ElementTree

from lienhouse.intake.formats.grid import Row

_MERGE_TAG = re.compile(rb"mergeCell\s[^>]*?ref=[\"']([A-Z]+\d+:[A-Z]+\d+)[\"']")
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_XLSB_SHEET, _XLSB_MERGE = 156, 176


class Area(NamedTuple):
    """Lines count from one and columns from zero, with both ends included."""

    top: int
    bottom: int
    left: int
    right: int


def fill(rows: Iterable[Row], areas: list[Area], across: bool) -> Iterator[Row]:
    """Copies each area's first cell down its first column, or with `across` into all of its cells."""
    waiting = sorted(areas, reverse=True)
    active: list[tuple[Area, str]] = []
    for line, cells in rows:
        active = [(area, text) for area, text in active if area.bottom >= line]
        while waiting and waiting[-1].top <= line:
            area = waiting.pop()
            if area.top == line and area.left < len(cells):
                active.append((area, cells[area.left]))
        for area, text in active:
            end = (area.right if across else area.left) + 1
            cells = cells + [""] * (end - len(cells))
            cells[area.left : end] = [text] * (end - area.left)
        yield Row(line, cells)


def in_xlsx(sheet: IO[bytes]) -> list[Area]:
    from openpyxl.utils import range_boundaries

    references, tail = set(), b""
    while chunk := sheet.read(4_000_000):
        references.update(_MERGE_TAG.findall(tail + chunk))
        tail = chunk[-200:]
    bounds = [[bound or 1 for bound in range_boundaries(reference.decode())] for reference in references]
    return [Area(top, bottom, left - 1, right - 1) for left, top, right, bottom in bounds]


def in_ods(file: IO[bytes], title: str) -> list[Area]:
    def count(element: ElementTree.Element, name: str) -> int:
        return int(element.get(f"{_ODS}number-{name}", 1))

    areas, is_wanted, line = [], False, 1
    content = io.BytesIO(zipfile.ZipFile(file).read("content.xml"))
    for event, element in ElementTree.iterparse(content, ("start", "end")):
        if (event, element.tag) == ("start", f"{_ODS}table"):
            is_wanted, line = element.get(f"{_ODS}name") == title, 1
        elif (event, element.tag) == ("end", f"{_ODS}table-row"):
            column = 0
            for cell in element if is_wanted else ():
                height, width = count(cell, "rows-spanned"), count(cell, "columns-spanned")
                if height * width > 1:
                    areas.append(Area(line, line + height - 1, column, column + width - 1))
                column += count(cell, "columns-repeated")
            line += count(element, "rows-repeated")
            element.clear()
    return areas


def in_xlsb(file: IO[bytes], title: str) -> list[Area]:
    archive = zipfile.ZipFile(file)
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.bin.rels"))
    paths = {link.get("Id"): link.get("Target", "").removeprefix("/xl/") for link in links}
    for record in _records(archive.read("xl/workbook.bin"), _XLSB_SHEET):
        # After two numbers come the link's id and the sheet's title, each led by its length.
        end = 12 + 2 * int.from_bytes(record[8:12], "little")
        if record[end + 4 :].decode("utf-16-le") == title:
            sheet = archive.read("xl/" + paths[record[12:end].decode("utf-16-le")])
            bounds = (struct.unpack("<4I", found) for found in _records(sheet, _XLSB_MERGE) if len(found) == 16)
            return [Area(top + 1, bottom + 1, left, right) for top, bottom, left, right in bounds]
    return []


def _records(data: bytes, wanted: int) -> Iterator[bytes]:
    at = 0
    while at < len(data):
        kind, at = _varint(data, at)
        size, at = _varint(data, at)
        if kind == wanted:
            yield data[at : at + size]
        at += size


def _varint(data: bytes, at: int) -> tuple[int, int]:
    value = shift = 0
    while data[at] > 127:
        value, shift, at = value | (data[at] & 127) << shift, shift + 7, at + 1
    return value | data[at] << shift, at + 1
