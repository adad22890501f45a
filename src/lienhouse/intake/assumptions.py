"""Reads a small table whose columns and types are given, such as a replacement for a seed."""

from pathlib import Path

import pandas as pd
import pyarrow as pa

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Kind, Layout, squash
from lienhouse.intake.conversion import Conversion
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.opening import open_grid
from lienhouse.intake.mapping import SettingNeeded, Settings
from lienhouse.intake.plan import Plan, plan_by_header

_KINDS = {
    **dict.fromkeys(["varchar", "text", "string"], Kind.VERBATIM),
    **dict.fromkeys(["double", "float", "real", "decimal", "numeric"], Kind.NUMBER),
    **dict.fromkeys(["integer", "int", "bigint", "smallint"], Kind.INTEGER),
    **dict.fromkeys(["boolean", "bool"], Kind.FLAG),
    "date": Kind.DATE,
}
_NULLABLE = {pa.int32(): pd.Int32Dtype(), pa.bool_(): pd.BooleanDtype()}


def read_table(path: Path, column_types: dict[str, str]) -> pd.DataFrame:
    """The file, in any dialect, with exactly these columns. Types are DuckDB's; any fault is an error."""
    columns = tuple(Column(name, _KINDS[kind.lower().split("(")[0]]) for name, kind in column_types.items())
    names = {squash(name) for name in column_types}
    source = Source(f"{path.parent.name}/{path.name}", path)
    grid = open_grid(source, Settings(), lambda cell: squash(cell) in names)
    plan = plan_by_header(grid, Layout(path.stem, columns, key=()), Settings())
    _check_header(plan)
    conversion: Conversion | None = Conversion(plan)
    while conversion:
        blocks = list(conversion)
        try:
            conversion = conversion.corrected()
        except SettingNeeded as error:
            raise InputError(f"{error.problem}. Write dates as 2021-04-03, and numbers as 1234 or 1.2340.") from error
    for _, rejections in blocks:
        for line, reason, _ in rejections:
            raise InputError(f"{source.name}, line {line}: {reason.split(' (see')[0]}. Correct it.")
    schema = pa.schema({column.name: column.kind.arrow_type for column in columns})
    table = pa.concat_tables([schema.empty_table(), *(rows.select(schema.names) for rows, _ in blocks)])
    return table.to_pandas(types_mapper=_NULLABLE.get).dropna(how="all").reset_index(drop=True)


def _check_header(plan: Plan) -> None:
    missing = [name for name in plan.layout.names if name not in plan.found]
    faults = [f"lacks the column {name}" for name in missing]
    faults += [f"has the unknown column {name!r}" for name in plan.unused_headers]
    if faults:
        raise InputError(
            f"{plan.grid.name}, line {plan.shape.first_line - 1}: {'; '.join(faults)}. "
            f"Its columns must be {', '.join(plan.layout.names)}."
        )
