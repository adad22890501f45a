"""Every folder that is read, and every table that is landed."""

import pkgutil
from importlib import import_module

import pyarrow as pa

from lienhouse.intake import sources
from lienhouse.intake.columns import Layout, schema_of
from lienhouse.intake.sources.input_layout import INPUT_LAYOUTS
from lienhouse.intake.table_plan import Publisher

# By the name of its folder. Each module of this package is asked for its own.
PUBLISHERS: dict[str, Publisher] = {
    folder: publisher
    for module in pkgutil.iter_modules(sources.__path__)
    if module.name != "catalogue"
    for folder, publisher in getattr(import_module(f"{sources.__name__}.{module.name}"), "PUBLISHERS", {}).items()
}
KINDS = [*INPUT_LAYOUTS, *PUBLISHERS]
LAYOUTS = [*INPUT_LAYOUTS.values(), *(layout for each in PUBLISHERS.values() for layout in each.layouts)]
INCOMPLETE = "incomplete_loans"
REJECTED = "rejected_rows"


def repeated_schema(repeated: Layout) -> pa.Schema:
    """Loans taken from monthly rows say which months those were, so that files can be compared."""
    return pa.schema([*schema_of(repeated.columns), ("first_month", pa.date32()), ("last_month", pa.date32())])


SCHEMAS: dict[str, pa.Schema] = {
    **{layout.table: schema_of(layout.columns) for layout in LAYOUTS},
    **{layout.repeated.table: repeated_schema(layout.repeated) for layout in LAYOUTS if layout.repeated},
    INCOMPLETE: pa.schema(dict.fromkeys(["lender_id", "loan_id", "lacks"], pa.string())),
    REJECTED: pa.schema({"file": pa.string(), "line": pa.int64(), "reason": pa.string(), "content": pa.string()}),
}
