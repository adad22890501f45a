"""Projects a frame of loans under any number of scenarios."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.projection import layout
from lienhouse.projection.blocks import SHORTEST_HORIZON, Blocks, Rolled
from lienhouse.projection.drivers import completed, places_of, series_among, with_drivers
from lienhouse.projection.economy import Series, first_days, follow_paths, month_number
from lienhouse.projection.figures import FIGURES, read_figures, year_figures
from lienhouse.projection.model import Model
from lienhouse.projection.origination import origination_default_probabilities
from lienhouse.projection.reasons import assumptions_made, basis_of, null_reasons

KEY = ["lender_id", "loan_id"]
SHOWN_DRIVERS = (
    *("months_in_default", "current_ltv_pct", "loan_age_months", "remaining_months", "rate_pct", "discount_rate_pct"),
    *("rate_incentive_pct", "current_debt_service_pct", "price_growth_pct", "unemployment_pct"),
)
ORIGINATION = ("origination_default_probability_12m", "origination_default_probability_lifetime")
_NO_FLOWS = np.zeros((0, 0, len(layout.FLOWS)))


@dataclass(frozen=True)
class Projection:
    """The frames that docs/methods/projection.md describes. One that was not asked for is empty."""

    #: One row per scenario and loan, in the order of the loans.
    loans: pd.DataFrame
    #: One row per scenario, group and month.
    flows: pd.DataFrame
    #: One row per loan.
    drivers: pd.DataFrame
    #: One row per scenario, year and loan that has figures.
    years: pd.DataFrame


class PackedBook:
    """Loans that have their drivers, packed once to be rolled along any number of paths."""

    def __init__(
        self,
        model: Model,
        book: pd.DataFrame,
        history: Series,
        start: int,
        costs: pd.DataFrame | None = None,
        flow_groups: np.ndarray | None = None,
        can_cure: bool = True,
        monthly: bool = False,
    ) -> None:
        self._history, self._start, self._series = history, start, series_among(model.columns, history)
        economies, self._places = places_of(book)
        groups = np.zeros(len(book), dtype=np.int64) if flow_groups is None else flow_groups
        self._blocks = Blocks(model, book, self._series, economies, groups, costs, can_cure, monthly)

    def roll(self, path: Series, **options: Any) -> Rolled:
        """The options are those of Blocks.roll."""
        outlook = follow_paths(self._history, path, self._places, self._start, self._blocks.starts[-1], self._series)
        return self._blocks.roll(outlook, self._start, **options)


def project(
    model: Model,
    loans: pd.DataFrame,
    history: pd.DataFrame | Series | None = None,
    paths: pd.DataFrame | dict[str, Series] | None = None,
    *,
    costs: pd.DataFrame | None = None,
    reporting_month: object = None,
    by: str | Sequence[str] = "lender_id",
    years: int = 0,
    with_flows: bool = True,
    with_losses: bool = True,
    with_origination: bool = False,
    can_cure: bool = True,
    monthly: bool = False,
    threads: int | None = None,
) -> Projection:
    """Each loan's chance of default and its loss, and the book's monthly flows, under each scenario of `paths`.

    `loans` needs the columns in drivers.REQUIRED, and a loan with no `state` is current. A `weight` scales the flows.
    `history` has series, geo, month and value, and `paths` has scenario too. A path acts as a change from its value in
    the reporting month, which is the loans' latest unless given. With no paths, the economy stands still.
    `monthly` works out the chances for every month, instead of for longer steps in later years.
    """
    if not 0 <= years < SHORTEST_HORIZON // 12:
        raise InputError(f"years is {years}, but must be from 0 to {SHORTEST_HORIZON // 12 - 1}.")
    history = history if isinstance(history, Series) else Series(history)
    scenarios = paths if isinstance(paths, dict) else scenarios_in(paths)
    by = [by] if isinstance(by, str) else list(by)
    loans = completed(loans)
    reasons = null_reasons(loans)
    has_figures = reasons.isna().to_numpy()
    every = loans[[*KEY, "state"]]
    figures: dict[str, dict[str, np.ndarray]] = {name: {} for name in scenarios}
    flows, yearly, drivers, basis = [], [], pd.DataFrame(), pd.Series(dtype="str")

    if has_figures.any():
        start = month_number(loans["month"].max() if reporting_month is None else reporting_month)
        book = with_drivers(loans[has_figures], history, [*model.columns, *SHOWN_DRIVERS], start)
        groups = book.groupby(by, dropna=False, observed=True)
        with_flows = with_flows and with_losses
        flow_groups = groups.ngroup().to_numpy() if with_flows else None
        packed = PackedBook(model, book, history, start, costs, flow_groups, can_cure, monthly)
        for name, path in scenarios.items():
            rolled = packed.roll(path, years=years, with_flows=with_flows, with_losses=with_losses, threads=threads)
            figures[name] = read_figures(rolled, book, with_losses)
            if with_flows:
                flows.append(_flows(name, rolled.flows, groups.size().index.to_frame(index=False), start))
            if years:
                yearly += _years(name, year_figures(rolled, book), book)
        drivers = book[list(SHOWN_DRIVERS)].assign(assumptions=assumptions_made(book))
        if with_origination:
            expected = origination_default_probabilities(model, book, history, threads)
            drivers = drivers.assign(**dict(zip(ORIGINATION, expected, strict=True)))
        basis = basis_of(model, book)
        drivers.index = basis.index = every.index[has_figures]

    def spread(values: np.ndarray | None) -> np.ndarray:
        full = np.full(len(loans), np.nan)
        full[has_figures] = np.nan if values is None else values
        return full

    keys, opening = dict(every[KEY].items()), {"state": every["state"], "exposure": loans["balance"].astype(float)}
    notes = {"basis": basis.reindex(every.index), "null_reason": reasons}
    by_scenario = [
        pd.DataFrame(
            keys
            | {"scenario": _repeated(name, every.index)}
            | opening
            | {each: spread(found.get(each)) for each in FIGURES}
            | notes,
            copy=False,
        )
        for name, found in figures.items()
    ]
    drivers = drivers.reindex(index=every.index, columns=[*SHOWN_DRIVERS, "assumptions", *ORIGINATION])
    return Projection(
        loans=pd.concat(by_scenario, ignore_index=True),
        flows=pd.concat(flows, ignore_index=True) if flows else _flows("", _NO_FLOWS, loans[by], 0),
        drivers=every.join(drivers.astype({"assumptions": "str"})),
        years=pd.concat(yearly, ignore_index=True) if yearly else pd.DataFrame(),
    )


def scenarios_in(paths: pd.DataFrame | None) -> dict[str, Series]:
    """Paths read once, for a caller that projects many chunks under them."""
    if paths is None or paths.empty:
        return {"unchanged": Series()}
    return {str(name): Series(rows) for name, rows in paths.groupby("scenario")}


def _flows(scenario: str, flows: np.ndarray, groups: pd.DataFrame, start: int) -> pd.DataFrame:
    group, month = np.nonzero(flows.any(axis=2))
    amounts = pd.DataFrame(flows[group, month], columns=layout.FLOWS)
    closing = amounts[[name for name in layout.BALANCES if name != "cured_balance"]].sum(axis=1)
    exits = amounts[["scheduled_principal", "prepaid", "repaid_in_default", "liquidated"]].sum(axis=1)
    keys = groups.iloc[group].reset_index(drop=True).assign(month=first_days(start + 1 + month))
    keys.insert(0, "scenario", scenario)
    return pd.concat([keys.assign(opening_balance=closing + exits, closing_balance=closing), amounts], axis=1)


def _years(scenario: str, figures: dict[str, np.ndarray], book: pd.DataFrame) -> list[pd.DataFrame]:
    keys = {**{name: book[name] for name in KEY}, "scenario": _repeated(scenario, book.index)}
    return [
        pd.DataFrame(keys | {"year": year} | {name: values[year] for name, values in figures.items()})
        for year in range(len(figures["current_balance"]))
    ]


def _repeated(text: str, index: pd.Index) -> pd.Series:
    return pd.Series(pd.array([text], dtype="str").take(np.zeros(len(index), dtype=np.intp)), index)
