"""What a section is made of. Every block is bounded in size, so the page does not grow with the book.

A query that has a column `for_lender` or `for_scenario` gives a block for each value, and the reader chooses among
them. A null lender is the whole book, as `group by rollup (lender_id)` gives it.
"""

import datetime as dt
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from duckdb import CatalogException, DuckDBPyConnection

MOST_ROWS = 150
MOST_DOWNLOADED = 2000
LONGEST_TEXT = 400
MONEY = ",.0f"
#: Stands for the chosen lender's reporting month in a panel's `when`.
DATE = "{date}"
Row = dict[str, Any]
#: A lender and a scenario.
View = tuple[str | None, str | None]


@dataclass(frozen=True)
class Chart:
    title: str
    note: str
    figure: dict[str, Any]
    is_wide: bool = False
    kind: str = "chart"


@dataclass(frozen=True)
class Table:
    title: str
    note: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    is_number: Sequence[bool]
    is_wide: bool = True
    kind: str = "table"
    # What a reader downloads: the rows before they were formatted and cut short.
    values: Sequence[Sequence[object]] | None = None
    has_total: bool = False


@dataclass(frozen=True)
class Text:
    sentences: Sequence[str]
    is_wide: bool = True
    title: str = ""
    note: str = ""
    kind: str = "text"


@dataclass(frozen=True)
class Headline:
    label: str
    value: str
    detail: str
    kind: str = "headline"


Content = Chart | Table | Text | Headline


@dataclass(frozen=True)
class Panel:
    """One place on the page, with what it shows for each choice, and what its figures are of."""

    views: Mapping[View, Content]
    by_lender: bool = False
    by_scenario: bool = False
    when: str = ""
    has_money: bool = False
    # Names from `scope.Scope.facts` that say which assumptions stand behind it.
    rests_on: Sequence[str] = ()

    def shown(self, scenario: str | None) -> Content | None:
        """What the page opens with: the whole book under this scenario."""
        return self.views.get((None, scenario if self.by_scenario else None))


Block = Content | Panel


@dataclass(frozen=True)
class Section:
    anchor: str
    title: str
    introduction: str
    blocks: Sequence[Block | None]
    # Analyses in quality.coverage whose names start with one of these belong here.
    analyses: Sequence[str] = field(default_factory=tuple)


def as_panel(block: Block) -> Panel:
    return block if isinstance(block, Panel) else Panel({(None, None): block})


def about(block: Block | None, when: str, *rests_on: str, money: bool = False) -> Panel | None:
    """The block, with the date or period of its figures and the assumptions that are stated beside them."""
    return None if block is None else replace(as_panel(block), when=when, has_money=money, rests_on=rests_on)


def per_view(con: DuckDBPyConnection, query: str, make: Callable[[list[Row]], Content | None]) -> Block | None:
    """What `make` gives for the query's rows, or for each lender's and scenario's. None if it gives nothing."""
    result = con.execute(query)
    names = [column[0] for column in result.description]
    grouped: dict[View, list[Row]] = {}
    for values in result.fetchall():
        row = dict(zip(names, values, strict=True))
        grouped.setdefault((row.pop("for_lender", None), row.pop("for_scenario", None)), []).append(row)
    views = {view: content for view, rows in grouped.items() if (content := make(rows))}
    panel = Panel(views, "for_lender" in names, "for_scenario" in names)
    return panel if views and (panel.by_lender or panel.by_scenario) else views.get((None, None))


def text(
    con: DuckDBPyConnection, query: str, write: Callable[[list[Row]], Sequence[str]], is_wide: bool = True
) -> Block | None:
    """The sentences that `write` gives for the rows. Those that are empty are left out."""
    return per_view(con, query, lambda rows: Text([sentence for sentence in write(rows) if sentence], is_wide))


def table(
    con: DuckDBPyConnection,
    title: str,
    query: str,
    formats: Mapping[str, str] | None = None,
    note: str = "",
    is_wide: bool = True,
    *,
    most: int = MOST_ROWS,
    has_total: bool = False,
    drop_empty: bool = False,
) -> Block | None:
    """The query's rows under its column names, or None if it has none. `formats` holds format specs by column."""

    def make(rows: list[Row]) -> Table:
        columns = [name for name in rows[0] if not drop_empty or any(row[name] is not None for row in rows)]
        specs = [(name, (formats or {}).get(name)) for name in columns]
        is_number = [any(isinstance(row[name], int | float) for row in rows) for name in columns]
        kept = "all" if len(rows) <= MOST_DOWNLOADED else f"{MOST_DOWNLOADED:,}"
        cut = f" The first {most} of {len(rows):,} rows are shown, and the download has {kept}."
        return Table(
            title,
            (note + cut).strip() if len(rows) > most else note,
            columns,
            [[show(row[name], spec) for name, spec in specs] for row in rows[:most]],
            is_number,
            is_wide,
            values=[[plain(row[name]) for name in columns] for row in rows[:MOST_DOWNLOADED]],
            has_total=has_total and len(rows) <= most,
        )

    return per_view(con, query, make)


def show(value: object, spec: str | None = None) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        shown = format(value, spec or ("," if isinstance(value, int) else MONEY if abs(value) >= 1000 else ".3g"))
        return shown if shown.strip("+-0.%") else shown.lstrip("+-")
    return value.strftime("%b %Y") if isinstance(value, dt.date) else shorten(str(value))


def plain(value: object) -> object:
    """A value for JSON. An amount keeps its cents, and a smaller number six digits."""
    if isinstance(value, float):
        if not math.isfinite(value):
            return None
        return round(value, 2) if abs(value) >= 1000 else float(f"{value:.6g}")
    return value.isoformat() if isinstance(value, dt.date) else value


def shorten(text: str, length: int = LONGEST_TEXT) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def has(con: DuckDBPyConnection, name: str, column: str | None = None) -> bool:
    """Whether the database has this SCHEMA.TABLE, and this column. One built by an older project may not."""
    schema, _, relation = name.partition(".")
    try:
        columns = con.sql(f'from "{schema}"."{relation}"').columns
    except CatalogException:
        return False
    return column is None or column in columns


def keep(con: DuckDBPyConnection, name: str, query: str) -> str:
    """The name of a temporary table of the query's rows, which several blocks read and which is made once."""
    con.execute(f"create temp table if not exists {name} as {query}")
    return name
