"""Projects a frame of loans under any number of scenarios."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.projection import layout
from lienhouse.projection.blocks import SHORTEST_HORIZON, Blocks, Rolled
from lienhouse.projection.drivers import completed, places_of, series_among, with_drivers
from lienhouse.projection.economy import Series, first_days, follow_paths, month_number
from lienhouse.projection.model import Model
from lienhouse.projection.origination import origination_default_probabilities
from lienhouse.projection.reasons import assumptions_made, basis_of, null_reasons

KEY = ["lender_id", "loan_id"]
FIGURES = (
    *("default_probability_12m", "default_probability_36m", "default_probability_lifetime"),
    *("lgd", "expected_loss_12m", "expected_loss_lifetime", "undiscounted_loss_lifetime"),
    *("repayment_probability_12m", "repayment_probability_36m"),
)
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
        columns = [*model.columns, *SHOWN_DRIVERS]
        book = with_drivers(loans[has_figures], history, columns, start)
        series = series_among(columns, history)
        economies, places = places_of(book)
        groups = book.groupby(by, dropna=False, observed=True)
        with_flows = with_flows and with_losses
        flow_groups = groups.ngroup().to_numpy() if with_flows else np.zeros(len(book), dtype=np.int64)
        blocks = Blocks(model, book, series, economies, flow_groups, costs, can_cure, monthly)
        for name, path in scenarios.items():
            outlook = follow_paths(history, path, places, start, blocks.starts[-1], series)
            rolled = blocks.roll(outlook, start, years, with_flows, with_losses, threads)
            figures[name] = read_figures(rolled, book, with_losses)
            if with_flows:
                flows.append(_flows(name, rolled.flows, groups.size().index.to_frame(index=False), start))
            yearly += [_year(name, rolled, book, year) for year in range(years + 1) if years]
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
        pd.DataFrame(keys | {"scenario": name} | opening | {each: spread(found.get(each)) for each in FIGURES} | notes)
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


def _value(rolled: Rolled, measure: str, layer: int = 0, states: Sequence[int] = range(3), year: int = 0) -> np.ndarray:
    """A measure over the loan's balance in some states, at a year-end."""
    row = layout.MEASURES.index(measure)
    parts = (
        rolled.figure("performing", layer, state, year=year) * rolled.figure("values", row, state, year=year)
        for state in states
    )
    return np.sum(list(parts), axis=0)


def read_figures(rolled: Rolled, book: pd.DataFrame, with_losses: bool) -> dict[str, np.ndarray]:
    in_default, balance = (book["state"] == "default").to_numpy(), book["balance"].to_numpy(dtype=float)
    figures = {name: np.where(in_default, 1.0, np.minimum(_value(rolled, name), 1.0)) for name in FIGURES[:3]}
    for window in ("12m", "36m"):
        left = 1 - figures[f"default_probability_{window}"] - _value(rolled, f"survival_{window}")
        figures[f"repayment_probability_{window}"] = np.maximum(left, 0.0)
    if not with_losses:
        return figures
    loss_12m = _value(rolled, "loss_12m") + rolled.figure("default_loss")
    return figures | {
        "lgd": loss_12m / np.where(in_default, 1.0, np.maximum(_value(rolled, "defaulting_12m"), 1e-300)),
        "expected_loss_12m": balance * loss_12m,
        "expected_loss_lifetime": balance * (_value(rolled, "loss_lifetime") + rolled.figure("default_loss")),
        "undiscounted_loss_lifetime": balance * rolled.figure("undiscounted_loss_lifetime"),
    }


def _flows(scenario: str, flows: np.ndarray, groups: pd.DataFrame, start: int) -> pd.DataFrame:
    group, month = np.nonzero(flows.any(axis=2))
    amounts = pd.DataFrame(flows[group, month], columns=layout.FLOWS)
    closing = amounts[[name for name in layout.BALANCES if name != "cured_balance"]].sum(axis=1)
    exits = amounts[["scheduled_principal", "prepaid", "repaid_in_default", "liquidated"]].sum(axis=1)
    keys = groups.iloc[group].reset_index(drop=True).assign(month=first_days(start + 1 + month))
    keys.insert(0, "scenario", scenario)
    return pd.concat([keys.assign(opening_balance=closing + exits, closing_balance=closing), amounts], axis=1)


def _year(scenario: str, rolled: Rolled, book: pd.DataFrame, year: int) -> pd.DataFrame:
    def held(*states: int) -> np.ndarray:
        return np.sum([rolled.figure("performing", layer, each, year=year) for layer in (0, 1) for each in states], 0)

    def flow(name: str) -> np.ndarray:
        return rolled.figure("flows", layout.FLOWS.index(name), year=year)

    amounts = {
        "current_balance": held(0),
        "late_balance": held(1, 2),
        "default_balance": flow("default_balance") if year else (book["state"] == "default").to_numpy(float),
        **{name: flow(name) for name in layout.MOVEMENTS},
        **{
            f"{name}_{loss}": _value(rolled, loss, 0, states, year) + _value(rolled, f"cured_{loss}", 1, states, year)
            for name, states in (("current", [0]), ("late", [1, 2]))
            for loss in ("loss_12m", "loss_lifetime")
        },
        "default_loss": rolled.figure("default_loss", year=year),
    }
    balance = book["balance"].to_numpy(dtype=float)
    chances = ("default_probability_12m", "default_probability_lifetime")
    # One frame at once, since adding thirty columns in turn costs more than the projection of a small book.
    return pd.DataFrame(
        {
            **{name: book[name] for name in KEY},
            "scenario": scenario,
            "year": year,
            **{name: balance * amount for name, amount in amounts.items()},
            **{name: rolled.figure("values", layout.MEASURES.index(name), 0, year=year) for name in chances},
            "current_ltv_pct": rolled.figure("current_ltv_pct", year=year),
        }
    )
