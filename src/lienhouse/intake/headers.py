"""Finds a file's header, and which of its cells is each column."""

from collections import Counter
from collections.abc import Callable

from lienhouse.errors import InputError
from lienhouse.intake.columns import Layout, squash
from lienhouse.intake.formats.grid import Grid, Row
from lienhouse.intake.mapping import MAPPING_FILE, Settings, suggest


def name_matcher(layout: Layout, settings: Settings) -> Callable[[str], bool]:
    names = {squash(name) for name in [*(column.name for column in layout.all_columns), *settings.columns.values()]}
    return lambda cell: len(cell) < 200 and squash(cell) in names


def find_header(grid: Grid, settings: Settings, is_known: Callable[[str], bool]) -> Row:
    if settings.header_line:
        for row in grid.head:
            if row.line == settings.header_line:
                return row
        raise InputError(f"{grid.name}: line {settings.header_line} holds no header. Correct `header_line`.")
    if grid.head[0].line == 0:
        return grid.head[0]
    n_known = [len({squash(cell) for cell in row.cells if is_known(cell)}) for row in grid.head]
    if max(n_known) > 1:
        return grid.head[n_known.index(max(n_known))]
    # With no names to go by, the header is the first row that is nearly as full as any.
    n_filled = [sum(bool(cell.strip()) for cell in row.cells) for row in grid.head]
    return next(row for row, n in zip(grid.head, n_filled, strict=True) if n >= 0.75 * max(n_filled))


def bind(file: str, header: Row, layout: Layout, settings: Settings, aliases: dict[str, str]) -> dict[str, int]:
    keys = [aliases.get(squash(cell), squash(cell)) for cell in header.cells]
    taken = {squash(name) for name in [*settings.columns.values(), *settings.skip_columns]}
    positions = {}
    for column in layout.all_columns:
        stated = settings.columns.get(column.name)
        if stated is None:
            key = squash(column.name)
            places = [at for at, found in enumerate(keys) if found == key and key not in taken]
        else:
            places = [at for at, cell in enumerate(header.cells) if cell.strip() == stated]
            places = places or [at for at, cell in enumerate(header.cells) if squash(cell) == squash(stated)]
            if not places:
                raise InputError(
                    f"{file}: has no column {stated!r}, which {MAPPING_FILE} gives for {column.name} "
                    f"({suggest(stated, header.cells[:40])})."
                )
        if len(places) > 1:
            raise InputError(
                f"{file}, line {header.line}: columns {places[0] + 1} and {places[1] + 1} are both "
                f"{column.name}. Rename or remove one."
            )
        if places:
            positions[column.name] = places[0]
    return positions


def row_widths(header: list[str], body: list[Row]) -> tuple[int, ...]:
    """A delimiter may trail the header, or every row, but one stray field means that cells have slipped."""
    n_named = max(at for at, cell in enumerate(header, 1) if cell.strip())
    widths = list(range(len(header), n_named - 1, -1))
    if body and all(len(row.cells) == len(header) + 1 and not row.cells[-1].strip() for row in body):
        widths.append(len(header) + 1)
    counts = Counter(len(row.cells) for row in body)
    return tuple(sorted(widths, key=lambda width: -counts[width]))
