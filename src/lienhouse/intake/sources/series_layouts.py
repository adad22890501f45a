"""The shapes in which statistical publishers deliver series. A reader gives None for any other file."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import PurePosixPath
from typing import NamedTuple

from lienhouse.intake.columns import simplify
from lienhouse.intake.formats.grid import Grid, Row
from lienhouse.intake.parsing.words import read_country

_ECB_KEY = re.compile(r"\(([A-Z0-9_]+(?:\.[A-Z0-9_]+){3,})\)\s*$")
_PERIOD = re.compile(r"\d{4}(-?[QMW]?\d\d?){0,2}")
_NOT_DIMENSIONS = {"STRUCTURE", "STRUCTURE_ID", "STRUCTURE_NAME", "DATAFLOW", "ACTION", "FREQ", "REF_AREA"}


class Observation(NamedTuple):
    name: str
    geo: str
    period: str
    value: str
    base: str = ""


class SeriesLayout(NamedTuple):
    title: str
    read: Callable[[list[str]], Iterator[Observation]]  # the observations in one row
    has_header: bool = True
    may_be_ragged: bool = False


def _name(*parts: str) -> str:
    return simplify("_".join(parts))


def _fhfa(header: list[str], file: str) -> SeriesLayout | None:
    def read(cells: list[str]) -> Iterator[Observation]:
        place, year, quarter, value = cells[:4]
        geo = "US" if place == "USA" else f"US-{place}"
        yield Observation("fhfa_index", geo, f"{year}Q{quarter}", value)

    if [cell.lower() for cell in header[:4]] == ["state", "yr", "qtr", "index_nsa"]:
        return SeriesLayout("FHFA", read)
    if len(header) == 4 and re.fullmatch(r"(?:[A-Z]{2}|USA|DV_\w+) \d{4} [1-4]", " ".join(header[:3])):
        return SeriesLayout("FHFA", read, has_header=False)
    return None


def _ecb_portal(header: list[str], file: str) -> SeriesLayout | None:
    keys = {at: match[1] for at, cell in enumerate(header) if (match := _ECB_KEY.search(cell))}
    if not keys or header[:2] != ["DATE", "TIME PERIOD"]:
        return None
    series = {at: _ecb_series(key) for at, key in keys.items()}

    def read(cells: list[str]) -> Iterator[Observation]:
        for at, (name, geo) in series.items():
            yield Observation(name, geo, cells[1], cells[at])

    return SeriesLayout("ECB Data Portal", read, may_be_ragged=True)


def _ecb_series(key: str) -> tuple[str, str]:
    dataset, _, geo, *dimensions = key.split(".")
    return _name("ecb", dataset, *dimensions), geo


def _fred(header: list[str], file: str) -> SeriesLayout | None:
    # A user's own table may start with DATE too, so under that older heading the file's name must agree.
    is_named = len(header) > 1 and PurePosixPath(file).name.upper().startswith((header[1], "FREDGRAPH"))
    is_fred = simplify(header[0]) == "observation_date" or (header[0] == "DATE" and is_named)
    if not is_fred or len(header) < 2 or {"SERIES", "VALUE"} & {cell.upper() for cell in header}:
        return None

    def read(cells: list[str]) -> Iterator[Observation]:
        for code, value in zip(header[1:], cells[1:], strict=True):
            yield Observation(_name("fred", code), "", cells[0], value)

    return SeriesLayout("FRED", read)


def _eurostat_tsv(header: list[str], file: str) -> SeriesLayout | None:
    dimensions = header[0].split("\\")[0].split(",")
    if not header[0].lower().endswith(("\\time_period", "\\time")) or "geo" not in dimensions:
        return None
    # Only the file's name says which table this is.
    stem = PurePosixPath(file).name.split(".")[0]
    dataset = re.sub(r"^estat_|(__custom.*|_filtered|_page)?(_tabular)?( ?\(\d+\))?$", "", stem)

    def read(cells: list[str]) -> Iterator[Observation]:
        key = dict(zip(dimensions, cells[0].split(","), strict=True))
        name = _name("eurostat", dataset, *(code for part, code in key.items() if part not in ("freq", "geo")))
        for period, value in zip(header[1:], cells[1:], strict=True):
            yield Observation(name, key["geo"], period, value.partition(" ")[0])  # flags follow a space

    return SeriesLayout("Eurostat TSV", read)


def _bis_wide(header: list[str], file: str) -> SeriesLayout | None:
    periods = [at for at, cell in enumerate(header) if _PERIOD.fullmatch(cell)]
    if header[0] != "FREQ" or "REF_AREA" not in header or not periods:
        return None
    geo = header.index("REF_AREA")
    # A dimension is a column of codes followed by one of labels. Attributes have no labels.
    dimensions = [
        at for at in range(2, periods[0] - 2) if at != geo and header[at].isupper() and not header[at + 1].isupper()
    ]

    def read(cells: list[str]) -> Iterator[Observation]:
        name = _name("bis", *(cells[at] for at in dimensions))
        for at in periods:
            yield Observation(name, cells[geo], header[at], cells[at])

    return SeriesLayout("BIS", read)


def _oecd_stat(header: list[str], file: str) -> SeriesLayout | None:
    if not {"COU", "IND", "TIME", "Value"} <= set(header):
        return None

    def read(cells: list[str]) -> Iterator[Observation]:
        row = dict(zip(header, cells, strict=True))
        base = _base(row.get("Reference Period Code", "").partition("_")[0])
        yield Observation(_name("oecd", row["IND"]), _two_letters(row["COU"]), row["TIME"], row["Value"], base)

    return SeriesLayout("OECD.Stat", read)


def _sdmx(header: list[str], file: str) -> SeriesLayout | None:
    names = [_code(cell) for cell in header]
    if not {"TIME_PERIOD", "OBS_VALUE"} <= set(names) or not {"geo", "REF_AREA"} & set(names):
        return None
    # Dimensions come before the period, each perhaps followed by a column with its label.
    is_code = str.islower if "geo" in names else str.isupper
    before_period = names[: names.index("TIME_PERIOD")]
    dimensions = [n for n in before_period if is_code(n) and n.upper() not in _NOT_DIMENSIONS and n != "geo"]

    def read(cells: list[str]) -> Iterator[Observation]:
        row = dict(zip(names, cells, strict=True))
        geo = _code(row["geo" if "geo" in row else "REF_AREA"])
        if "KEY" in row:
            name = _ecb_series(row["KEY"])[0]
        else:
            flow = _flow(row.get("STRUCTURE_ID") or row.get("DATAFLOW") or "sdmx")
            name = _name(flow, *(_code(row[dimension]) for dimension in dimensions))
        geo = _two_letters(geo) if name.startswith("oecd") else geo
        base = _base(_code(row.get("BASE_PER", "")))
        yield Observation(name, geo, _code(row["TIME_PERIOD"]), row["OBS_VALUE"], base)

    return SeriesLayout("SDMX CSV", read)


def _flow(identifier: str) -> str:
    agency, _, dataset = identifier.split("(")[0].partition(":")
    if agency.startswith("OECD"):
        return "oecd" if dataset.endswith("HOUSE_PRICES") else f"oecd_{dataset.split('@DF_')[-1]}"
    return f"{'eurostat' if agency == 'ESTAT' else agency}_{dataset}"


def _code(cell: str) -> str:
    """`Q` from `Q: Quarterly`."""
    return cell.partition(":")[0].strip()


def _base(year: str) -> str:
    return f"{year}=100" if year else ""


def _two_letters(geo: str) -> str:
    with suppress(ValueError):
        return read_country(geo)
    return geo  # a group of countries


def recognise(grid: Grid) -> tuple[SeriesLayout, Row] | None:
    """The layout, and the row at which its table starts."""
    readers = (_fhfa, _ecb_portal, _fred, _eurostat_tsv, _bis_wide, _oecd_stat, _sdmx)
    for row in grid.head[:10]:
        header = [cell.strip() for cell in row.cells]
        while not header[-1]:
            header.pop()
        for reader in readers:
            if layout := reader(header, grid.name):
                return layout, Row(row.line, header)
        if len(header) > 2 and any(_PERIOD.match(cell) for cell in header[1:]):
            break  # this is data already, and no title
    return None
