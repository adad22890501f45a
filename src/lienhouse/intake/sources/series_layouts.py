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


def _fhfa_master(header: list[str], file: str) -> SeriesLayout | None:
    if not {"hpi_type", "hpi_flavor", "frequency", "place_id", "yr", "period", "index_nsa"} <= set(header):
        return None

    def read(cells: list[str]) -> Iterator[Observation]:
        row = dict(zip(header, cells, strict=True))
        # No loan's region is a metropolitan area or a census division.
        if re.fullmatch("[A-Z]{2}|USA", place := row["place_id"]):
            period = f"{row['yr']}{'M' if row['frequency'] == 'monthly' else 'Q'}{row['period']}"
            name = _name("fhfa", row["hpi_type"], row["hpi_flavor"])
            yield Observation(name, "US" if place == "USA" else f"US-{place}", period, row["index_nsa"])

    return SeriesLayout("FHFA master file, for the country and its states", read)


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
    dataset = re.sub(r"^estat_|(__custom.*|\$[a-z]+|_filtered|_page)?(_tabular)?( ?\(\d+\))?$", "", stem)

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
        if "KEY" in row and "DATAFLOW_ID" in row:
            name = _name(*row["DATAFLOW_ID"].split(",")[:2], *row["KEY"].split(".")[2:])  # the BIS's portal
        elif "KEY" in row:
            name = _ecb_series(row["KEY"])[0]
        else:
            flow = _flow(row.get("STRUCTURE_ID") or row.get("DATAFLOW") or "sdmx")
            name = _name(flow, *(_eurostat_code(_code(row[dimension])) for dimension in dimensions))
        is_label = geo != geo.upper()
        geo = _two_letters(geo) if is_label or name.startswith("oecd") else geo
        base = _base(_code(row.get("BASE_PER", "")))
        period = _code(row["TIME_PERIOD"])
        if re.fullmatch(r"\d{4}-\d\d-\d\d", period):  # some portals name a period by its last day
            spans = {"A": period[:4], "Q": f"{period[:4]}Q{(int(period[5:7]) + 2) // 3}", "M": period[:7]}
            period = spans.get(_code(row.get("FREQ", "")), period)
        yield Observation(name, geo, period, row["OBS_VALUE"], base)

    return SeriesLayout("SDMX CSV", read)


def _flow(identifier: str) -> str:
    agency, _, dataset = re.split(r"[($]|(?i:__custom)", identifier)[0].partition(":")
    if agency.startswith("OECD"):
        return "oecd" if dataset.endswith("HOUSE_PRICES") else f"oecd_{dataset.split('@DF_')[-1]}"
    return f"{'eurostat' if agency == 'ESTAT' else agency}_{dataset}"


def _code(cell: str) -> str:
    """`Q` from `Q: Quarterly`."""
    return cell.partition(":")[0].strip()


def _eurostat_code(label: str) -> str:
    """The code of a unit, in a download that gives labels only."""
    if index := re.fullmatch(r"(Quarterly|Annual average) index, (?:19|20)(\d\d) ?= ?100", label):
        return f"I{index[2]}_{'Q' if index[1] == 'Quarterly' else 'A_AVG'}"
    return {"Euro per inhabitant": "EUR_HAB", "Million euro": "MIO_EUR"}.get(label, label)


def _eurostat_sheet(grid: Grid) -> tuple[SeriesLayout, Row] | None:
    """A spreadsheet from Eurostat's data browser: the table's code and its choices stand above a row of periods."""
    rows = [row._replace(cells=[cell.strip() for cell in row.cells]) for row in grid.head[:25]]
    at = next((at for at, row in enumerate(rows) if row.cells[0] == "TIME"), 0)
    table = next(
        filter(None, (re.search(r"\[(\w+?)(?:__custom\w*|\$\w+)?\]", " ".join(r.cells)) for r in rows[:at])), None
    )
    if table is None or not rows[at + 1 :] or not rows[at + 1].cells[0].startswith("GEO"):
        return None
    choices = [[cell for cell in row.cells if cell] for row in rows[:at] if not row.cells[0].endswith(":")]
    labels = [cells[1] for cells in choices if len(cells) == 2 and not cells[0].startswith(("Time freq", "Dataset"))]
    codes = (found[1] if (found := re.search(r"\[(\w+)\]$", label)) else _eurostat_code(label) for label in labels)
    name = _name("eurostat", table[1], *codes)
    periods = {place: cell for place, cell in enumerate(rows[at].cells) if _PERIOD.fullmatch(cell)}

    def read(cells: list[str]) -> Iterator[Observation]:
        # The legend below the table has words where the values would be.
        for place, period in periods.items():
            if re.fullmatch(r"-?[\d.,]+", cells[place]):
                yield Observation(name, _two_letters(cells[0]), period, cells[place])

    return SeriesLayout("Eurostat spreadsheet", read, may_be_ragged=True), Row(rows[at + 1].line, [*rows[at].cells, ""])


def _base(year: str) -> str:
    return f"{year}=100" if year else ""


def _two_letters(geo: str) -> str:
    with suppress(ValueError):
        return read_country(geo)
    return geo  # a group of countries


def recognise(grid: Grid) -> tuple[SeriesLayout, Row] | None:
    """The layout, and the row at which its table starts."""
    if sheet := _eurostat_sheet(grid):
        return sheet
    readers = (_fhfa, _fhfa_master, _ecb_portal, _fred, _eurostat_tsv, _bis_wide, _oecd_stat, _sdmx)
    # The BIS's portal puts the dates of the download above its table.
    is_bis_export = any(row.cells[0].startswith("DATAFLOW_ID") for row in grid.head[:10])
    for row in grid.head[:10]:
        header = [cell.strip() for cell in row.cells]
        while not header[-1]:
            header.pop()
        for reader in readers:
            if layout := reader(header, grid.name):
                return layout, Row(row.line, header)
        if len(header) > 2 and not is_bis_export and any(_PERIOD.match(cell) for cell in header[1:]):
            break  # this is data already, and no title
    return None
