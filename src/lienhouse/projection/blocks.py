"""A model and a frame of loans as the arrays that the kernel reads, and the kernel run on several threads."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.projection import layout
from lienhouse.projection.drivers import MOVING_DRIVERS
from lienhouse.projection.economy import Outlook
from lienhouse.projection.model import MISSING, Equation, Evaluator, Model, Term
from lienhouse.projection.specification import costs_by_loan
from lienhouse.projection.states import (
    ARREARS_MOVES,
    BAND_MONTHS,
    BANDS,
    EQUATIONS,
    WORKOUT_EQUATIONS,
)

#: Workouts run this long past a loan's maturity, and at least to the second figure. What is left is then sold.
MONTHS_AFTER_MATURITY, SHORTEST_HORIZON = 36, 120
#: Balances move every month. From each of these months on, the chances are worked out anew this often.
STEP_LENGTHS = {0: 1, 12: 3, 72: 6, 120: 12}
_BLOCKS_PER_TASK = 512
_NO_EQUATION = Equation({})


def end_months(loans: pd.DataFrame) -> np.ndarray:
    months = np.maximum(loans["remaining_months"].to_numpy() + MONTHS_AFTER_MATURITY, SHORTEST_HORIZON)
    return (12 * np.ceil(months / 12)).astype(np.int64)


def step_starts(n_months: int, monthly: bool = False) -> np.ndarray:
    """The first month of each step, up to one that starts at or after `n_months`."""
    starts = [0]
    while starts[-1] < n_months:
        starts.append(starts[-1] + (1 if monthly else max(n for at, n in STEP_LENGTHS.items() if at <= starts[-1])))
    return np.array(starts)


@dataclass(frozen=True)
class Rolled:
    #: One record of layout.YEAR for each block and year.
    years: np.ndarray
    #: Each loan's place among all the blocks' loans.
    places: np.ndarray
    #: By flow group, month and the names in layout.FLOWS.
    flows: np.ndarray

    def figure(self, field: str, *rows: int, year: int = 0) -> np.ndarray:
        values: Any = self.years[field]
        return self.by_loan(values[:, year, *rows])

    def by_loan(self, values: np.ndarray) -> np.ndarray:
        """Values by block, any further axes and lane, as values by those axes and loan."""
        by_place = np.moveaxis(values, 0, -2)
        return by_place.reshape(*by_place.shape[:-2], -1).take(self.places, axis=-1)


class Blocks:
    """Loans with their drivers, packed once and then rolled under any number of outlooks."""

    def __init__(
        self,
        model: Model,
        loans: pd.DataFrame,
        series: list[str],
        economies: np.ndarray,
        flow_groups: np.ndarray,
        costs: pd.DataFrame | None = None,
        can_cure: bool = True,
        monthly: bool = False,
        n_years: int | None = None,
    ) -> None:
        """`n_years` ends the roll early, for a caller that reads nothing beyond them."""
        if lacking := [name for name in model.columns if name not in loans]:
            raise InputError(f"The projection model needs the column or series {lacking[0]}, which this book lacks.")
        self._equations = [model.equations.get(name, _NO_EQUATION) for name in EQUATIONS]
        self._series = series
        ends = end_months(loans) if n_years is None else np.full(len(loans), 12 * n_years)
        self.n_months = int(ends.max()) + 1
        self.starts = step_starts(self.n_months, monthly)
        self._n_groups = int(flow_groups.max()) + 1
        self._places, slots = _arrange(flow_groups, ends)
        columns = _loan_columns(loans, costs, can_cure) | self._odds(model, loans)
        columns |= {"economy": economies, "end_month": ends, "flow_group": flow_groups}
        self._blocks = layout.zeros(len(slots), layout.LOANS)
        for name, values in columns.items():
            self._blocks[name] = np.moveaxis(values[..., slots], -2, 0)
        # A block is filled up with copies of a loan, which must add nothing to the flows.
        amounts = loans["balance"] * loans.get("weight", 1.0) * layout.UNITS
        self._blocks["amount"][np.divmod(self._places, layout.BLOCK)] = amounts
        self._splines = np.array(
            [
                (number, _driver_row(name, term), *term.bounds, term.estimate)
                for number, name in enumerate(EQUATIONS)
                for term in self._equations[number].terms
                if term.estimate and _is_moving(term)
            ],
            dtype=float,
        ).reshape(-1, 5)
        self._band_odds = _band_odds(model)

    def roll(
        self,
        outlook: Outlook,
        start: int | None,
        years: int = 0,
        with_flows: bool = False,
        with_losses: bool = True,
        threads: int | None = None,
        only_years: bool = False,
    ) -> Rolled:
        """`start` is the opening month, from which the fit's last shock fades. With None there is no such shock.

        `only_years` stops the balances after those years, and so gives no flows or undiscounted loss for a lifetime.
        """
        from lienhouse.projection import kernel

        paths, n_steps = self._paths(outlook, start), len(self.starts) - 1
        step_of = np.repeat(np.arange(n_steps), np.diff(self.starts))
        results = layout.zeros((len(self._blocks), years + 1), layout.YEAR)
        n_followed = with_losses * (12 * years if only_years else self.n_months)
        shape = (self.n_months, len(layout.FLOWS), 2)
        totals = np.zeros((self._n_groups * with_flows, *shape))

        def run(first: int) -> tuple[int, np.ndarray]:
            rows = slice(first, first + _BLOCKS_PER_TASK)
            blocks = self._blocks[rows]
            offset = int(blocks["flow_group"][0, 0])
            own = np.zeros(((blocks["flow_group"][-1, 0] - offset + 1) * with_flows, *shape))
            sizes = {layout.WORK: 1, layout.STEP: n_steps, layout.MONTH: self.starts[-1] + 1, layout.STOCK: years + 1}
            sums = layout.zeros((self.n_months * with_flows, len(layout.FLOWS), layout.BLOCK), np.dtype(float))
            scratch = (*(layout.zeros(size, record) for record, size in sizes.items()), sums)
            arguments = (paths, self._splines, self._band_odds, self.starts, step_of, with_losses, n_followed, scratch)
            kernel.roll(blocks, *arguments, results[rows], own)
            return offset, own

        tasks = range(0, len(self._blocks), _BLOCKS_PER_TASK)
        with ThreadPoolExecutor(threads or os.cpu_count()) as pool:
            for offset, own in (pool.map if len(tasks) > 1 else map)(run, tasks):
                totals[offset : offset + len(own)] += own
        return Rolled(results, self._places, (totals[..., 0] * layout.CARRY + totals[..., 1]) / layout.UNITS)

    def _odds(self, model: Model, loans: pd.DataFrame) -> dict[str, np.ndarray]:
        values, cured = Evaluator(loans), Evaluator(pd.DataFrame({"was_in_default": [True]}))
        fixed, after_cure = [], []
        for name, equation in zip(EQUATIONS, self._equations, strict=True):
            moving = [term for term in equation.terms if _is_moving(term)]
            still = [
                term
                for term in equation.terms
                if term.kind == MISSING or term.column not in (*MOVING_DRIVERS, *self._series, "months_in_default")
            ]
            centres = sum(term.estimate * np.clip(term.centre, *term.bounds) for term in moving)
            fixed.append(values.index(still) + equation.group_effects(values) - centres)
            if name not in WORKOUT_EQUATIONS:
                past = [term for term in still if term.column == "was_in_default"]
                after_cure.append(np.exp(cured.index(past) - values.index(past)))
        move_odds = []
        for move in ARREARS_MOVES:
            levels = model.equations[move.equation].levels
            plain = levels.get(f"performing_to_{move.destination}", -np.inf)
            is_plain = ~loans["has_arrears_status"].to_numpy() & (move.origin == "current")
            move_odds.append(np.where(is_plain, np.exp(plain), np.exp(levels[move.name])))
        return {"fixed": np.array(fixed), "after_cure": np.array(after_cure), "move_odds": np.array(move_odds)}

    def _paths(self, outlook: Outlook, start: int | None) -> np.ndarray:
        def by_step(values: np.ndarray) -> np.ndarray:
            return np.add.reduceat(values[..., : self.starts[-1]], self.starts[:-1], axis=-1) / np.diff(self.starts)

        prices = by_step(outlook.prices)
        levels = Evaluator(pd.DataFrame({name: by_step(path).ravel() for name, path in outlook.levels.items()}))
        changes = {name: by_step(path).ravel() for name, path in outlook.changes.items()}
        columns = [prices, by_step(outlook.rate_change_pct)]
        for name, equation in zip(EQUATIONS, self._equations, strict=True):
            index: np.ndarray = np.zeros(prices.size)
            for term in equation.terms:
                if term.estimate and term.column in self._series and term.kind != MISSING:
                    values = levels.raw(term)
                    if term.kind == "number" and term.column in changes:
                        # With no history the level is unknown, but the scenario's changes still count.
                        values = np.where(np.isnan(values), term.centre + changes[term.column], values)
                    index += term.estimate * term.centred(values)
            index = index.reshape(prices.shape)
            if name in ("default", "fall_behind"):
                index += np.log(np.maximum(by_step(outlook.multiple), 1e-12))
            if start is not None:
                index += by_step(equation.shock_in(start + 1 + np.arange(self.starts[-1])))
            columns.append(index)
        return np.ascontiguousarray(np.stack(columns, axis=-1))


def _is_moving(term: Term) -> bool:
    return term.column in MOVING_DRIVERS and term.kind != MISSING


def _driver_row(equation: str, term: Term) -> int:
    """A loan in default pays nothing, so its LTV has a row of its own."""
    if equation in WORKOUT_EQUATIONS and term.column == "current_ltv_pct":
        return len(MOVING_DRIVERS)
    return MOVING_DRIVERS.index(term.column)


def _arrange(flow_groups: np.ndarray, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each loan's position, and the loan at each position. A block holds one flow group, and like horizons."""
    order = np.lexsort((ends, flow_groups))
    sizes = np.bincount(flow_groups)
    padded = -(-sizes // layout.BLOCK) * layout.BLOCK
    shift = (np.cumsum(padded) - padded) - (np.cumsum(sizes) - sizes)
    places = np.empty(len(order), dtype=np.int64)
    places[order] = np.arange(len(order)) + shift[flow_groups[order]]
    ranks = np.zeros(padded.sum(), dtype=np.int64)
    ranks[places[order]] = np.arange(len(order))
    return places, order[np.maximum.accumulate(ranks)].reshape(-1, layout.BLOCK)


def _loan_columns(loans: pd.DataFrame, costs: pd.DataFrame | None, can_cure: bool) -> dict[str, np.ndarray]:
    discount, sale_costs, carrying, spread = costs_by_loan(costs, loans["country"])
    monthly_rate = loans["discount_rate_pct"].to_numpy() / 1200
    insured = loans["insured_share_pct"].to_numpy(dtype=float, na_value=0.0) / 100
    return {name: loans[name].to_numpy(dtype=float) for name in (*layout.DRIVERS, "was_in_default")} | {
        "state": pd.Index(layout.STATES).get_indexer(loans["state"].replace("cured", "current")),
        "cohort": np.clip(loans["months_in_default"].to_numpy(), 0, layout.N_COHORTS - 1),
        "discount": 1 / (1 + monthly_rate),
        "can_cure": loans["can_cure"].to_numpy() & can_cure,
        "net_price": (1 - discount) * (1 - sale_costs),
        "price_spread": spread,
        "monthly_carry": carrying / 12 + monthly_rate,
        "uninsured": 1 - np.clip(insured, 0, 1),
    }


def _band_odds(model: Model) -> np.ndarray:
    """For each band, the reference loan's odds in each workout equation. Severity's are zero if it was not fitted."""
    months = Evaluator(pd.DataFrame({"months_in_default": BAND_MONTHS}))
    odds = np.zeros((len(BANDS), len(WORKOUT_EQUATIONS)))
    for column, (name, end) in enumerate(zip(WORKOUT_EQUATIONS, ("liquidated", "repaid", "cured", None), strict=True)):
        if equation := model.equations.get(name):
            levels = [equation.levels[f"{band}_to_{end}" if end else name] for band in BANDS]
            timed = [term for term in equation.terms if term.column == "months_in_default" and term.kind != MISSING]
            odds[:, column] = np.exp(levels + months.index(timed))
    return odds
