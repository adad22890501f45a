"""A lender's own columns, which mapping.yml names under `attributes`. They are read as any other column is."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake.columns import OWN_PREFIX, Column, Kind, squash
from lienhouse.intake.formats.grid import Row
from lienhouse.intake.headers import places_of
from lienhouse.intake.keys import scan
from lienhouse.intake.mapping import MAPPING_FILE
from lienhouse.intake.sources.input_layout import SNAPSHOTS
from lienhouse.intake.table_plan import Plan
from lienhouse.sql import identifier, literal

ATTRIBUTES = pa.schema(
    {"lender_id": pa.string(), "loan_id": pa.string(), "month": pa.date32()}
    | {"attribute": pa.string(), "value": pa.string(), "source_file": pa.string(), "source_line": pa.int64()}
)
_KINDS = {"text": Kind.TEXT, "number": Kind.NUMBER, "date": Kind.DATE, "flag": Kind.FLAG}


def with_attributes(plan: Plan) -> Plan:
    """The plan with a column for each attribute. One that has no source column takes its constant."""
    stated, file, layout = plan.settings.attributes, plan.grid.name, plan.layout
    if not stated:
        return plan
    if "loan_id" not in layout.key or not set(layout.key) <= {"lender_id", "loan_id", "month"}:
        if layout.table == "esma_collateral":
            return plan  # the tape's entry covers its collateral too
        raise InputError(f"{MAPPING_FILE}, for {file}: `attributes` are for files of loans and of their monthly rows.")
    taken = {squash(column.name): column.name for column in (*layout.all_columns, *SNAPSHOTS.all_columns)}
    header = Row(0, plan.header or [""] * max(plan.shape.widths))
    columns, positions = [], {}
    for name, attribute in stated.items():
        if other := taken.get(squash(name) or name):
            raise InputError(
                f"{MAPPING_FILE}, for {file}: the attribute {name!r} is named like the column {other!r}. "
                "Give it another name or, if it is one of Lienhouse's columns, give it under `columns`."
            )
        taken[squash(name) or name] = name
        columns.append(Column(name, _KINDS[attribute.type], is_lenient=True, is_own=True))
        if attribute.column or name not in plan.settings.constants:
            positions[name] = _place(plan, header, name, attribute.column or name)
    return replace(
        plan,
        layout=replace(layout, columns=(*layout.columns, *columns)),
        positions=plan.positions | positions,
        shape=replace(
            plan.shape,
            positions=tuple(sorted({*plan.shape.positions, *positions.values()})),
            widths=tuple(width for width in plan.shape.widths if width > max(positions.values(), default=0)),
        ),
    )


def _place(plan: Plan, header: Row, name: str, stated: str) -> int:
    # A tape's header may go on after the field's code.
    coded = [
        at for at, cell in enumerate(header.cells) if plan.no_data and cell.upper().split()[:1] == [stated.upper()]
    ]
    places = coded[:1] or places_of(plan.grid.name, header, stated, f"the attribute {name!r}")
    if len(places) > 1:
        raise InputError(
            f"{plan.grid.name}: columns {places[0] + 1} and {places[1] + 1} are both {stated!r}. Rename one."
        )
    return places[0]


def attributes_query(parts: Iterable[tuple[Path, list[str], dict[str, str]]]) -> str | None:
    """SQL for the rows of ATTRIBUTES, from landed files, each with its key and the types of its attributes.

    A blank is a row too: it ends the value of the month before. An agency's rows have no lender.
    """
    groups = defaultdict(list)
    for path, key, types in parts:
        for name, kind in types.items():
            groups[name, kind, tuple(key)].append(path)
    selects = []
    for (name, kind, own_key), paths in groups.items():
        value = f"cast({identifier(OWN_PREFIX + name)} as varchar)"
        value = rf"regexp_replace({value}, '\.0$', '')" if kind == Kind.NUMBER.value else value
        lender = "lender_id" if "lender_id" in own_key else "cast(null as varchar)"
        month = "month" if "month" in own_key else "cast(null as date)"
        selects.append(
            f"select {lender} as lender_id, loan_id, {month} as month, {literal(name)} as attribute, {value} as value, "
            f"source_file, source_line from {scan(paths)}"
        )
    return " union all ".join(selects) or None
