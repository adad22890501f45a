"""What the dbt Python models that fit or project share: a book in chunks, and large results kept in DuckDB."""

import uuid
from collections.abc import Iterator

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.models import read_frame
from lienhouse.projection.attributes import ATTRIBUTES
from lienhouse.projection.drivers import OPTIONAL, REQUIRED
from lienhouse.projection.economy import Series
from lienhouse.projection.engine import KEY, project, scenarios_in
from lienhouse.projection.fitting import Sample, prepare_sample
from lienhouse.projection.model import Model
from lienhouse.projection.specification import Specification

CHUNK_ROWS = 50_000
#: The columns that a sample has besides its loans'.
_OF_SAMPLES = (
    *("end_month", "from_state", "to_state", "severity", "weight", "cut_off_month", "default_month", "repaid_month"),
    *("followed_until", "sale_month", "loss"),
)


def read_model(relation: DuckDBPyRelation) -> Model:
    [(document,)] = relation.select("document").fetchall()
    return Model.from_json(document)


def read_sample(steps: DuckDBPyRelation, history: Series, specification: Specification) -> Sample:
    """The fit's sample, from the model projection_steps."""
    moves, losses = (read_loans(steps.filter(f"to_state {test} 'loss'"), specification) for test in ("!=", "="))
    return prepare_sample(moves, losses, history, specification)


def read_scores(book: DuckDBPyRelation) -> pd.DataFrame:
    """Enough of the book's credit scores to show their scale."""
    return (
        book.filter("credit_score is not null")
        .order("draw, loan_id")
        .limit(CHUNK_ROWS)
        .select("country, credit_score")
        .df()
    )


def read_loans(relation: DuckDBPyRelation, specification: Specification) -> pd.DataFrame:
    """Only the columns that the fit can use, since a sample may have some hundred thousand rows."""
    wanted = {*REQUIRED, *OPTIONAL, *_OF_SAMPLES, *specification.columns, ATTRIBUTES}
    return read_frame(relation.select(", ".join(_quoted(name) for name in relation.columns if name in wanted)))


def chunks(session: DuckDBPyConnection, book: DuckDBPyRelation, n_rows: int = CHUNK_ROWS) -> Iterator[pd.DataFrame]:
    """The book's rows by place, so that a chunk needs few paths. An empty book gives one empty frame.

    The book must read only stored tables, because a cursor of its own reads it while the session writes.
    """
    order = ", ".join(name for name in ("country", "place", "contract_month", *KEY) if name in book.columns)
    with session.cursor() as cursor:
        batches = cursor.sql(book.order(order).sql_query()).to_arrow_reader(n_rows)
        is_empty = True
        for batch in batches:
            is_empty = False
            yield batch.to_pandas(date_as_object=False)
        if is_empty:
            yield batches.schema.empty_table().to_pandas(date_as_object=False)


class Collector:
    """Frames gathered in a temporary table, which spills to disk. A later frame may bring new columns."""

    def __init__(self, session: DuckDBPyConnection) -> None:
        self._session, self._name = session, f"collected_{uuid.uuid4().hex}"
        self._columns: set[str] = set()

    def add(self, frame: pd.DataFrame) -> None:
        rows = self._session.from_arrow(pa.Table.from_pandas(frame, preserve_index=False))
        if not self._columns:
            rows.query("added", f"create temporary table {self._name} as from added limit 0")
            self._columns = set(rows.columns)
        for name, kind in zip(rows.columns, rows.types, strict=True):
            if name not in self._columns:
                self._session.execute(f"alter table {self._name} add column {_quoted(name)} {kind}")
                self._columns.add(name)
        rows.query("added", f"insert into {self._name} by name from added")
        self._session.execute("drop view if exists added")

    def relation(self) -> DuckDBPyRelation:
        return self._session.sql(f"from {self._name}")


def project_book(
    session: DuckDBPyConnection,
    model: Model,
    book: DuckDBPyRelation,
    history: pd.DataFrame,
    paths: pd.DataFrame,
    costs: pd.DataFrame | None = None,
    n_rows: int = CHUNK_ROWS,
) -> DuckDBPyRelation:
    """The rows of projection.loans, .drivers and .flows in one table, told apart by `output`."""
    [(reporting_month,)] = book.aggregate("max(month)").fetchall()
    series, scenarios = Series(history), scenarios_in(paths)
    collected, flows = Collector(session), None
    for loans in chunks(session, book, n_rows):
        found = project(
            model, loans, series, scenarios, costs=costs, reporting_month=reporting_month, with_origination=True
        )
        collected.add(found.loans.assign(output="loans"))
        collected.add(found.drivers.assign(output="drivers"))
        flows = pd.concat([flows, found.flows]).groupby(["scenario", "lender_id", "month"], as_index=False).sum()
    assert flows is not None
    collected.add(flows.assign(output="flows"))
    return collected.relation()


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
