"""Every folder that is read, and every table that is landed."""

import pyarrow as pa

from lienhouse.intake.columns import Layout, schema_of
from lienhouse.intake.sources import agencies, esma
from lienhouse.intake.sources.input_layout import INPUT_LAYOUTS
from lienhouse.intake.sources.scf import SCF

KINDS = [*INPUT_LAYOUTS, *agencies.GENERATIONS, "esma", "scf"]
LAYOUTS = [
    *INPUT_LAYOUTS.values(),
    agencies.FANNIE_LOANS,
    agencies.FANNIE_MONTHS,
    agencies.FREDDIE_LOANS,
    agencies.FREDDIE_MONTHS,
    esma.ESMA_MONTHS,
    esma.ESMA_COLLATERAL,
    SCF,
]
REJECTED = "rejected_rows"


def repeated_schema(repeated: Layout) -> pa.Schema:
    """Loans taken from monthly rows say which months those were, so that files can be compared."""
    return pa.schema([*schema_of(repeated.columns), ("first_month", pa.date32()), ("last_month", pa.date32())])


SCHEMAS: dict[str, pa.Schema] = {
    **{layout.table: schema_of(layout.columns) for layout in LAYOUTS},
    **{layout.repeated.table: repeated_schema(layout.repeated) for layout in LAYOUTS if layout.repeated},
    REJECTED: pa.schema({"file": pa.string(), "line": pa.int64(), "reason": pa.string(), "content": pa.string()}),
}
