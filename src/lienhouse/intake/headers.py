"""Finds a file's header, and which of its cells is each column."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import islice, zip_longest

from lienhouse.errors import InputError
from lienhouse.intake import limits
from lienhouse.intake.columns import Layout, squash
from lienhouse.intake.formats.grid import Grid, Row
from lienhouse.intake.mapping import MAPPING_FILE, ROW_NUMBER, Settings, suggest


def name_matcher(layout: Layout, settings: Settings) -> Callable[[str], bool]:
    names = {squash(name) for name in [*(column.name for column in layout.all_columns), *settings.columns.values()]}
    names -= {"", *(squash(name) for name in settings.columns.values() if re.fullmatch(r"#(\d+|row)", name))}
    return lambda cell: len(cell) < 200 and squash(cell) in names


def find_header(grid: Grid, settings: Settings, is_known: Callable[[str], bool], required: set[str]) -> Row:
    """`required` holds the squashed headers that a table cannot do without."""
    if settings.header_line == 0:
        return Row(0, [""] * max(len(row.cells) for row in grid.head))
    if settings.header_line:
        for row in grid.head:
            if row.line == settings.header_line:
                return row
        raise InputError(f"{grid.name}: line {settings.header_line} holds no header. Correct `header_line`.")
    if grid.head[0].line == 0:
        return grid.head[0]
    names = [{squash(cell) for cell in row.cells if is_known(cell)} for row in grid.head]
    most = max(names, key=len)
    if len(most) > 1:
        # A fuller header further down starts a second table, and must not make titles of the first.
        best = names.index(most)
        earlier = (at for at in range(best - 1) if len(names[at]) > 1 and names[at] >= most & required > set())
        at = next((at for at in earlier if looks_like_data(grid.head[at + 1])), best)
        return _stacked(grid.head, at, is_known)
    # With no names to go by, the header is the first row that is nearly as full as any.
    n_filled = [sum(bool(cell.strip()) for cell in row.cells) for row in grid.head]
    least = min(0.75 * max(n_filled), max(max(n_filled) - 1, 2))
    return next(row for row, n in zip(grid.head, n_filled, strict=True) if n >= least)


def looks_like_data(row: Row) -> bool:
    numbers = [cell.strip() for cell in row.cells if re.match(r"\W*\d", cell)]
    return len(numbers) > 1 and numbers != [str(number + 1) for number in range(len(numbers))]


def _stacked(head: list[Row], at: int, is_known: Callable[[str], bool]) -> Row:
    """A header over two rows gives each column the known name of either."""
    line, cells = head[at]
    for other in head[max(at - 1, 0) : at + 2]:
        if abs(other.line - head[at].line) != 1 or any(re.match(r"\W*\d", cell) for cell in other.cells):
            continue
        have = {squash(cell) for cell in cells}
        pairs = list(zip_longest(cells, other.cells, fillvalue=""))
        # A name above a heading of its own is that of a group, and a row below with no gaps is data.
        is_below = other.line > line and not all(own.strip() and new.strip() for own, new in pairs)
        stacked = [
            new if is_known(new) and squash(new) not in have and not (is_known(own) if is_below else own) else own
            for own, new in pairs
        ]
        if any(own != new for (own, _), new in zip(pairs, stacked, strict=True)):
            line, cells = max(line, other.line), stacked
    return Row(line, cells)


def header_below(grid: Grid, is_known: Callable[[str], bool]) -> int | None:
    """The line of a header that lies too far down to be found."""
    if len(grid.head) < limits.HEAD_ROWS:
        return None
    rows = islice(grid.rows(), limits.HEAD_ROWS, limits.SEARCHED_ROWS)
    return next((line for line, cells in rows if sum(map(is_known, re.split(r"[,;|\t]", ",".join(cells)))) > 1), None)


def places_of(file: str, header: Row, stated: str, purpose: str) -> list[int]:
    """Where the column is that the mapping names by its header or, as in #3, by its position."""
    places = [at for at, cell in enumerate(header.cells) if cell.strip() == stated]
    if not places and re.fullmatch(r"#\d{1,4}", stated):
        places = [at for at in [int(stated[1:]) - 1] if 0 <= at < len(header.cells)]
    elif not places:
        places = [at for at, cell in enumerate(header.cells) if squash(cell) == squash(stated)]
    if not places:
        raise InputError(
            f"{file}: has no column {stated!r}, which {MAPPING_FILE} gives for {purpose} "
            f"({suggest(stated, header.cells[:40])})."
        )
    return places if stated else places[:1]  # further blank headings are spacers


def bind(file: str, header: Row, layout: Layout, settings: Settings, aliases: dict[str, str]) -> dict[str, int]:
    keys = [aliases.get(squash(cell), squash(cell)) for cell in header.cells]
    taken = {squash(name) for name in [*settings.columns.values(), *settings.skip_columns]}
    numbered = {int(name[1:]) - 1 for name in settings.columns.values() if re.fullmatch(r"#\d{1,4}", name)}
    positions = {}
    for column in layout.all_columns:
        stated = settings.columns.get(column.name)
        if stated is None:
            key = squash(column.name)
            places = [at for at, found in enumerate(keys) if found == key and key not in taken and at not in numbered]
        else:
            places = [] if stated == ROW_NUMBER else places_of(file, header, stated, column.name)
        if len(places) > 1:
            raise InputError(
                f"{file}, line {header.line}: columns {places[0] + 1} and {places[1] + 1} are both "
                f"{column.name}. Rename or remove one."
            )
        if places:
            positions[column.name] = places[0]
    return positions


def row_widths(header: list[str], body: list[Row], n_needed: int = 0) -> tuple[int, ...]:
    """A delimiter may trail the header, or every row, but one stray field means that cells have slipped."""
    n_named = max((at for at, cell in enumerate(header, 1) if cell.strip()), default=len(header))
    widths = list(range(len(header), max(n_named, n_needed) - 1, -1))
    if body and all(len(row.cells) == len(header) + 1 and not row.cells[-1].strip() for row in body):
        widths.append(len(header) + 1)
    counts = Counter(len(row.cells) for row in body)
    return tuple(sorted(widths, key=lambda width: -counts[width]))
