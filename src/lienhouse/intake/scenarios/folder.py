"""Finds the scenario files, reads each in whichever layout it has, and checks every path."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, squash
from lienhouse.intake.databases.extracts import scenario_tables
from lienhouse.intake.formats.archives import Source, is_stray
from lienhouse.intake.mapping import Mapping, Settings, read_mapping
from lienhouse.intake.parsing.base import BLANKS
from lienhouse.intake.parsing.numbers import NumberParser
from lienhouse.intake.scenarios import bank_of_england, eba, federal_reserve, own_layout
from lienhouse.intake.scenarios.periods import read_spans
from lienhouse.intake.scenarios.sheets import HISTORY, Entry, read_sheets
from lienhouse.intake.scenarios.validation import Point, check_path
from lienhouse.scenarios.series import BUILT_NAMES

FOLDER = "scenarios"
POINTS = pa.schema(
    dict.fromkeys(["scenario", "series", "geo"], pa.string())
    | {"month": pa.date32(), "months_covered": pa.int32(), "value": pa.float64()}
    | dict.fromkeys(["is_growth", "is_history"], pa.bool_())
    | dict.fromkeys(["publisher", "source_file", "source_cell"], pa.string())
)
_READERS = {
    "Federal Reserve": federal_reserve.read,
    "Bank of England": bank_of_england.read,
    "EBA": eba.read,
    None: own_layout.read,
}
_DOCUMENTS = {".md", ".pdf", ".doc", ".docx", ".html", ".png", ".jpg"}


@dataclass
class _Path:
    """One file's values of one series and place, in one scenario."""

    scenario: str
    publisher: str | None
    file: str
    points: list[Point]


def read_scenarios(data: Path, landing: Path | None = None) -> pa.Table:
    """One row per value in the data folder's `scenarios/`, as POINTS. A fault raises InputError, naming its cell."""
    mapping = read_mapping(data)
    paths = [path for source in scenario_sources(data, mapping) for path in _read(source, mapping)]
    with scenario_tables(data, mapping, landing) as tables:
        paths += [path for table in tables for path in _read(table.source, mapping)]
    if paths and all(path.scenario == HISTORY for path in paths):
        raise InputError(f"{paths[0].file}: holds history alone, and no file beside it holds a scenario. Add one.")
    _settle_names([path for path in paths if path.scenario != HISTORY])
    joined: dict[tuple[str, str, str], list[Point]] = defaultdict(list)
    for path in paths:
        joined[path.scenario, path.points[0].entry.series, path.points[0].entry.geo] += path.points
    published = {path.scenario for path in paths if path.publisher}
    for (scenario, _, _), points in joined.items():
        if scenario != HISTORY:
            check_path(sorted(points, key=lambda point: point.span), scenario in published)
    rows = [
        (
            *(path.scenario, entry.series, entry.geo, span.month, span.length, value),
            *(entry.is_growth, path.scenario == HISTORY, path.publisher, path.file, entry.cell),
        )
        for path in paths
        for entry, span, value in path.points
    ]
    return pa.Table.from_pylist([dict(zip(POINTS.names, row, strict=True)) for row in rows], POINTS)


def describe_scenarios(data: Path) -> list[str]:
    """Lines for `lienhouse inspect`. A build also checks each series and place against the book."""
    try:
        points = read_scenarios(data).to_pandas()
    except InputError as error:
        return [f"CANNOT BE READ: {error}"]
    return [
        f"{name}: {', '.join(sorted(set(rows['series'])))} for {', '.join(sorted(set(rows['geo'])))}, "
        f"{rows['month'].min():%Y-%m} to {rows['month'].max():%Y-%m}, "
        f"from {', '.join(sorted(set(rows['source_file'])))}"
        for name, rows in points.groupby("scenario")
    ]


def scenario_sources(data: Path, mapping: Mapping) -> Iterator[Source]:
    for folder in sorted(path for path in data.iterdir() if path.name.lower() == FOLDER and path.is_dir()):
        for path in sorted(path for path in folder.rglob("*") if not path.is_dir()):
            file = Source(path.relative_to(data).as_posix(), path)
            if _is_wanted(file, mapping):
                yield from (source for source in file.unpack() if _is_wanted(source, mapping))


def _is_wanted(source: Source, mapping: Mapping) -> bool:
    path = PurePosixPath(source.name)
    is_document = path.suffix.lower() in _DOCUMENTS or path.stem.lower() == "readme"
    settings = mapping.settings_for(source.name)
    return not (is_document or is_stray(source.name) or settings.ignore or settings.kind)


def _read(source: Source, mapping: Mapping) -> list[_Path]:
    settings = mapping.settings_for(source.name)
    sheets = read_sheets(source, settings)
    for publisher, reader in _READERS.items() if sheets else ():
        if entries := list(reader(sheets)):
            return list(_paths(entries, publisher, source.name, settings))
    if sheets and federal_reserve.is_international(sheets):
        return []
    raise InputError(
        f"{source.name}: holds no scenario. Give rows under the columns scenario, series, geo, period and value, or a "
        "file as the Federal Reserve, the Bank of England or the EBA publishes it."
    )


def _paths(entries: list[Entry], publisher: str | None, file: str, settings: Settings) -> Iterator[_Path]:
    # A publisher's history has blanks where a series had not yet begun.
    entries = [entry for entry in entries if entry.scenario != HISTORY or entry.value.lower() not in {"", *BLANKS}]
    parser = NumberParser(Column("value"), set(BLANKS))
    parser.reading = settings.decimal
    texts = pa.array([entry.value or None for entry in entries], pa.string())
    grouped: dict[tuple[str, str, str], list[tuple[Entry, float]]] = defaultdict(list)
    for entry, value in zip(entries, parser.parse(texts).values.to_pylist(), strict=True):
        if value is None:
            fault = f"is {entry.value!r}, which is not a number" if entry.value else "is blank, which leaves a hole"
            raise InputError(f"{entry.cell}: {entry.series} for {entry.geo} in {entry.period} {fault}. Fill it in.")
        name = entry.scenario.lower() if not publisher and entry.scenario.lower() in BUILT_NAMES else entry.scenario
        grouped[name, entry.series, entry.geo].append((entry, value))
    for (scenario, _, _), pairs in grouped.items():
        spans = read_spans([entry for entry, _ in pairs])
        points = [Point(entry, span, value) for (entry, value), span in zip(pairs, spans, strict=True)]
        yield _Path(scenario, publisher, file, points)


def _settle_names(paths: list[_Path]) -> None:
    """A supervisor's scenario keeps its name, unless that would replace a built one or another year's."""
    years: dict[tuple[str, str], int] = {}
    for path in paths:
        if path.publisher:
            if squash(path.scenario) in BUILT_NAMES:
                path.scenario = f"{path.publisher} {path.scenario}"
            year = min(point.span for point in path.points).month.year
            years[path.scenario, path.file] = min(year, years.get((path.scenario, path.file), year))
    for path in paths:
        if path.publisher and len({year for (name, _), year in years.items() if name == path.scenario}) > 1:
            path.scenario = f"{path.scenario} {years[path.scenario, path.file]}"
    spellings: dict[str, _Path] = {}
    for path in paths:
        other = spellings.setdefault(path.scenario.casefold(), path)
        if other.scenario != path.scenario:
            raise InputError(
                f"{path.points[0].entry.cell}: the scenario {path.scenario!r} is spelt {other.scenario!r} in "
                f"{other.points[0].entry.cell}. Use one spelling, or two different names."
            )
