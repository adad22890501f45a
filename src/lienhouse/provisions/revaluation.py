"""Values a period's closing loans on its opening basis, which parts the effects of risk, scenarios and the model."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse.errors import InputError
from lienhouse.models import Settings, read_frame, unstack
from lienhouse.projection import Model, project
from lienhouse.projection.chunks import over_book, stacked
from lienhouse.projection.economy import Series
from lienhouse.projection.engine import KEY, scenarios_in
from lienhouse.projection.warehouse import narrowed, read_model
from lienhouse.provisions.cecl import with_reversion

LOSSES = ("expected_loss_12m", "expected_loss_lifetime", "cecl_loss")
_KEY = dict.fromkeys(KEY, pa.string())
CECL = pa.schema(_KEY | {"scenario": pa.string(), "cecl_loss": pa.float64()})
REVALUED = pa.schema(
    {"reporting_month": pa.date32(), **_KEY, "is_same_model": pa.bool_()}
    | {f"{scenarios}_{loss}": pa.float64() for scenarios in ("old", "new") for loss in LOSSES}
)


@dataclass(frozen=True)
class Scenarios:
    weights: Mapping[str, float]
    paths: dict[str, Series]
    #: Empty where CECL follows the scenarios as they are.
    cecl_paths: dict[str, Series]

    @classmethod
    def of(cls, paths: pd.DataFrame, weights: Mapping[str, float], settings: Settings) -> "Scenarios":
        paths, forecast = paths[paths["scenario"].isin(weights)], settings["cecl_forecast_months"]
        if forecast is None:
            return cls(weights, scenarios_in(paths), {})
        reverting = with_reversion(paths, forecast, settings["cecl_reversion_months"])
        return cls(weights, scenarios_in(paths), scenarios_in(reverting))


@dataclass(frozen=True)
class Basis:
    """What a period's loans are valued with."""

    model: Model
    costs: pd.DataFrame
    scenarios: Scenarios

    def has_model_of(self, other: "Basis") -> bool:
        rows = [sorted(each.costs.to_csv(index=False).splitlines()) for each in (self, other)]
        return self.model.to_dict() == other.model.to_dict() and rows[0] == rows[1]


def read_basis(
    model: DuckDBPyRelation,
    costs: DuckDBPyRelation,
    paths: DuckDBPyRelation,
    weights: DuckDBPyRelation,
    settings: Settings,
) -> Basis:
    by_name = dict(weights.select("scenario, weight").order("all").fetchall())
    rows = paths.select("scenario, series, geo, month, value").join(weights.select("scenario"), "scenario").df()
    return Basis(read_model(model), read_frame(costs), Scenarios.of(rows, by_name, settings))


def weighted_losses(
    basis: Basis, outlooks: Mapping[str, Scenarios], loans: pd.DataFrame, economy: Series, month: object
) -> pd.DataFrame:
    """Each loan's losses under the basis's model, weighted over each set of scenarios, as columns NAME_LOSS."""
    paths = {
        json.dumps([name, is_cecl, scenario]): path
        for name, each in outlooks.items()
        for is_cecl, named in ((False, each.paths), (True, each.cecl_paths))
        for scenario, path in named.items()
    }
    projected = project(basis.model, loans, economy, paths, costs=basis.costs, reporting_month=month, with_flows=False)
    if loans.empty:
        return loans[KEY]
    by_path = dict(iter(projected.loans.groupby("scenario")))

    def weighted(name: str, is_cecl: bool, figure: str) -> Any:
        weights = outlooks[name].weights.items()
        return sum(weight * by_path[json.dumps([name, is_cecl, each])][figure].to_numpy() for each, weight in weights)

    losses: dict[str, Any] = {}
    for name, each in outlooks.items():
        losses |= {f"{name}_{loss}": weighted(name, False, loss) for loss in LOSSES[:2]}
        losses[f"{name}_cecl_loss"] = weighted(name, bool(each.cecl_paths), "expected_loss_lifetime")
    return loans[KEY].assign(**losses)


def project_cecl(
    con: DuckDBPyConnection, basis: Basis, book: DuckDBPyRelation, macro: DuckDBPyRelation, month: object
) -> DuckDBPyRelation:
    """Each loan's lifetime loss under each scenario, once that reverts after the forecast period."""
    return over_book(con, narrowed(book, basis.model.columns), partial(_cecl_chunk, basis, Series(macro.df()), month))[
        0
    ]


def _cecl_chunk(basis: Basis, economy: Series, month: object, loans: pd.DataFrame) -> list[pd.DataFrame]:
    paths = basis.scenarios.cecl_paths
    found = project(basis.model, loans, economy, paths, costs=basis.costs, reporting_month=month, with_flows=False)
    return [_typed(found.loans.rename(columns={"expected_loss_lifetime": "cecl_loss"}), CECL)]


def revalue(
    con: DuckDBPyConnection,
    periods: DuckDBPyRelation,
    archives: DuckDBPyRelation,
    archived_loans: DuckDBPyRelation,
    basis: Basis,
    book: DuckDBPyRelation,
    macro: DuckDBPyRelation,
) -> DuckDBPyRelation:
    """One row per period to be worked out and loan that is in it from start to end.

    `old_` losses are under the opening model and scenarios, and `new_` ones under the opening model and the closing
    scenarios. Where the model has not changed, those are the closing losses, and are not projected again.
    """
    found, stored = [], _Stored(archives)
    wanted = periods.select("reporting_month, opening_month, is_archived").order("all")
    for month, opening_month, is_archived in wanted.fetchall():
        opening, closing, loans, economy = stored.basis(str(opening_month)), basis, book, Series(macro.df())
        if is_archived:
            closing, economy = stored.basis(str(month)), Series(stored.rows("economy", str(month)))
            loans = archived_loans.filter(f"reporting_month = '{month}' and standard = 'ifrs9'").select("unnest(book)")
        at_opening = archived_loans.filter(f"reporting_month = '{opening_month}'").select(", ".join(KEY))
        continuing = loans.set_alias("closing").join(at_opening.set_alias("opening"), ", ".join(KEY), how="semi")
        is_same = opening.has_model_of(closing)
        outlooks = {"old": opening.scenarios} | ({} if is_same else {"new": closing.scenarios})
        try:
            job = partial(_revalue_chunk, opening, outlooks, economy, month)
            found += over_book(con, narrowed(continuing, opening.model.columns), job)
        except InputError as error:
            raise InputError(
                f"The model of the archive of {opening_month:%Y-%m} cannot value the book of {month:%Y-%m}: {error}"
            ) from None
    return stacked(con, *found)


def _revalue_chunk(
    opening: Basis, outlooks: Mapping[str, Scenarios], economy: Series, month: object, loans: pd.DataFrame
) -> list[pd.DataFrame]:
    losses = weighted_losses(opening, outlooks, loans, economy, month)
    return [_typed(losses.assign(reporting_month=month, is_same_model="new" not in outlooks), REVALUED)]


def _typed(frame: pd.DataFrame, schema: pa.Schema) -> pd.DataFrame:
    """With the schema's types even where it has no rows."""
    rows = frame.reindex(columns=schema.names)
    table = pa.Table.from_pandas(rows, schema, preserve_index=False) if len(rows) else schema.empty_table()
    return table.to_pandas(types_mapper=pd.ArrowDtype)


class _Stored:
    """The stacked outputs of history.read_archives."""

    def __init__(self, archives: DuckDBPyRelation) -> None:
        self._archives = archives

    def basis(self, month: str) -> Basis:
        facts = json.loads(unstack(self._archives, "archives").set_index("reporting_month").at[month, "basis"])
        scenarios = Scenarios.of(self.rows("scenario_paths", month), facts["weights"], facts["settings"])
        return Basis(Model.from_dict(facts["projection"]), pd.DataFrame(facts["costs"]), scenarios)

    def rows(self, output: str, month: str) -> pd.DataFrame:
        rows = unstack(self._archives, output)
        if rows.empty:
            return rows
        rows = rows[rows["period"] == month].explode(["month", "value"], ignore_index=True)
        return rows.assign(month=pd.to_datetime(rows["month"]), value=rows["value"].astype(float))
