"""What the dbt Python models that fit or project share: reading a model, a sample and a book."""

from collections.abc import Iterable
from functools import partial

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.models import read_frame
from lienhouse.projection.attributes import ATTRIBUTES
from lienhouse.projection.chunks import CHUNK_ROWS, over_book, stacked, summed
from lienhouse.projection.drivers import OPTIONAL, REQUIRED
from lienhouse.projection.economy import Series
from lienhouse.projection.engine import project, scenarios_in
from lienhouse.projection.fitting import Sample, prepare_sample
from lienhouse.projection.model import Model
from lienhouse.projection.specification import Specification
from lienhouse.sql import identifier

_SCORES_READ = 50_000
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
        .limit(_SCORES_READ)
        .select("country, credit_score")
        .df()
    )


def read_loans(relation: DuckDBPyRelation, specification: Specification) -> pd.DataFrame:
    """Only the columns that the fit can use, since a sample may have some hundred thousand rows."""
    return read_frame(narrowed(relation, (*_OF_SAMPLES, *specification.columns)))


def narrowed(loans: DuckDBPyRelation, columns: Iterable[str]) -> DuckDBPyRelation:
    """The loans with these columns, as far as they have them, and those that the drivers read."""
    wanted = {*REQUIRED, *OPTIONAL, ATTRIBUTES, "weight", *columns}
    return loans.select(", ".join(identifier(name) for name in loans.columns if name in wanted))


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
    job = partial(_project_chunk, model, Series(history), scenarios_in(paths), costs, reporting_month)
    loans, drivers, flows = over_book(session, narrowed(book, model.columns), job, n_rows)
    outputs = {"loans": loans, "drivers": drivers, "flows": summed(flows, "scenario", "lender_id", "month")}
    return stacked(session, *(rows.select(f"*, '{name}' as output") for name, rows in outputs.items()))


def _project_chunk(
    model: Model,
    history: Series,
    paths: dict[str, Series],
    costs: pd.DataFrame | None,
    month: object,
    loans: pd.DataFrame,
) -> list[pd.DataFrame]:
    found = project(model, loans, history, paths, costs=costs, reporting_month=month, with_origination=True)
    return [found.loans, found.drivers, found.flows]
