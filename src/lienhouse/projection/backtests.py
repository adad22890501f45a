"""Refits the model at past year-ends, and projects each one's book along the economy that followed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.projection import layout
from lienhouse.projection.blocks import Blocks
from lienhouse.projection.challenger import HORIZON, Challenger
from lienhouse.projection.drivers import places_of, series_among, with_drivers
from lienhouse.projection.economy import Series, follow_paths, month_number, month_numbers
from lienhouse.projection.engine import read_figures
from lienhouse.projection.fitting import Sample, fit_model
from lienhouse.projection.model import Evaluator, Model
from lienhouse.projection.outcomes import known_outcomes, observed_loss, observed_rate, roll_rates, with_outcomes
from lienhouse.projection.reasons import ENOUGH_EVENTS
from lienhouse.projection.specification import Specification

HORIZONS = (12, 36)
COLUMNS = (
    *("cut_off_month", "horizon_months", "outcome", "segment", "n_loans", "predicted", "observed", "benchmark", "auc"),
    *("challenger", "challenger_auc", "rmse"),
)
#: A column gives a segment to at most this many of its commonest values.
MOST_SEGMENTS = 20

Row = dict[str, Any]


def backtest(
    books: pd.DataFrame,
    sample: Sample,
    history: Series,
    specification: Specification,
    *,
    n_years: int = 15,
    min_losses: int = 50,
    by: Sequence[str] = ("lender_id",),
    frozen: Model | None = None,
) -> pd.DataFrame:
    """The rows of projection.backtests. `books` has the rows of the model projection_past_books.

    A year-end is tested once enough defaults were known then. A `frozen` model is not refitted, and is tested only from
    the end of its own sample.
    """
    if books.empty or sample.steps.empty:
        return pd.DataFrame(columns=COLUMNS)
    last, rows, model = month_number(sample.steps["end_month"].max()), [], frozen
    columns = specification.columns.union(frozen.columns if frozen else ())
    challenger, past = Challenger(specification.terms["default"], history), {}
    for cut_off, loans in books.groupby("cut_off_month"):
        month, known = month_number(cut_off), sample.until(cut_off)
        loans = past[month] = with_outcomes(with_drivers(loans, history, columns, month))
        performing = loans[loans["state"] != "default"]
        challenger.remember(performing, cut_off)
        if month + min(HORIZONS) > last or month // 12 < last // 12 - n_years:
            continue
        if frozen is None:
            if (
                (known.steps["to_state"] == "default") & (known.steps["from_state"] != "default")
            ).sum() < ENOUGH_EVENTS:
                continue
            model = fit_model(known, specification, min_losses=min_losses, earlier=model).model
        elif month < month_number(frozen.sample.get("last_month") or cut_off):
            continue
        assert model is not None
        loans = _predicted(model, loans, history, month).assign(challenger=challenger.predict(performing, cut_off))
        for horizon in (each for each in HORIZONS if month + each <= last):
            window = _Window(horizon, loans, past.get(month - horizon), roll_rates(known.steps, cut_off, horizon))
            found = [*window.rates(by)]
            if "severity" in model.equations:
                later = sample.losses[sample.losses["end_month"].between(*_months_after(cut_off, horizon))]
                found += [window.loss(), *_severity(model, known.losses, later)]
            rows += [{"cut_off_month": cut_off, "horizon_months": horizon, **row} for row in found]
    return pd.DataFrame(rows, columns=COLUMNS)


def predicted_severity(model: Model, sales: pd.DataFrame) -> np.ndarray:
    """The loss over the debt that the model expects of each sale, given its date. `sales` have their drivers."""
    equation, values = model.equations["severity"], Evaluator(sales)
    index = equation.levels["severity"] + values.index(equation.terms) + equation.group_effects(values)
    return special.expit(index + equation.shock_in(month_numbers(sales["month"])))


def _months_after(cut_off: pd.Timestamp, horizon: int) -> tuple[pd.Timestamp, pd.Timestamp]:
    return cut_off + pd.DateOffset(months=1), cut_off + pd.DateOffset(months=horizon)


def _predicted(model: Model, loans: pd.DataFrame, history: Series, month: int) -> pd.DataFrame:
    n_years, series, (economies, places) = max(HORIZONS) // 12, series_among(model.columns, history), places_of(loans)
    blocks = Blocks(model, loans, series, economies, np.zeros(len(loans), dtype=np.int64), n_years=n_years)
    outlook = follow_paths(history, history, places, month, blocks.starts[-1], series)
    rolled = blocks.roll(outlook, month, n_years, with_losses="severity" in model.equations)
    row = layout.FLOWS.index("loss")
    losses = np.cumsum([rolled.figure("flows", row, year=year) for year in range(n_years + 1)], axis=0)
    return loans.assign(
        **read_figures(rolled, loans, with_losses=False), **{f"loss_{each}m": losses[each // 12] for each in HORIZONS}
    )


@dataclass(frozen=True)
class _Window:
    horizon: int
    loans: pd.DataFrame
    #: The book of one horizon earlier, whose outcomes were known at the cut-off.
    previous: pd.DataFrame | None
    roll_rates: pd.DataFrame

    def rates(self, by: Sequence[str]) -> Iterator[Row]:
        loans, previous = _performing(self.loans), _performing(self.previous)
        for segment, own, earlier in _segments(loans, previous, by):
            for outcome, end in (("default", "default"), ("repayment", "repaid")):
                benchmark = observed_rate(earlier, outcome, self.horizon) if len(earlier) else np.nan
                if segment in self.roll_rates.index:
                    benchmark = self.roll_rates.loc[segment, end]
                yield {"outcome": outcome, "segment": segment, "benchmark": benchmark, **self._rate(own, outcome)}

    def loss(self) -> Row:
        amounts = self.loans["balance"] * self.loans["weight"]
        return {
            "outcome": "loss",
            "segment": "all",
            "n_loans": round(self.loans["weight"].sum()),
            "predicted": np.average(self.loans[f"loss_{self.horizon}m"], weights=amounts),
            "observed": observed_loss(self.loans, self.horizon),
            "benchmark": np.nan if self.previous is None else observed_loss(self.previous, self.horizon),
        }

    def _rate(self, loans: pd.DataFrame, outcome: str) -> Row:
        happened, weights = known_outcomes(loans, outcome, self.horizon), loans["weight"]
        chances = loans[f"{outcome}_probability_{self.horizon}m"]
        row = {
            "n_loans": round(weights.sum()),
            "predicted": np.average(chances, weights=weights),
            "observed": observed_rate(loans, outcome, self.horizon),
            "auc": _auc(happened, chances, weights),
        }
        if (outcome, self.horizon) == ("default", HORIZON) and loans["challenger"].notna().all():
            row["challenger"] = np.average(loans["challenger"], weights=weights)
            row["challenger_auc"] = _auc(happened, loans["challenger"], weights)
        return row


def _performing(loans: pd.DataFrame | None) -> pd.DataFrame:
    return pd.DataFrame() if loans is None else loans[loans["state"] != "default"]


def _segments(
    loans: pd.DataFrame, previous: pd.DataFrame, by: Sequence[str]
) -> Iterator[tuple[str, pd.DataFrame, pd.DataFrame]]:
    if len(loans):
        yield "all", loans, previous
    for state, own in loans[loans["has_arrears_status"]].groupby("state"):
        yield str(state), own, previous.iloc[:0]
    for column in by:
        sizes = loans.groupby(column)["weight"].sum().nlargest(MOST_SEGMENTS)
        for value in sizes.index if len(sizes) > 1 else ():
            earlier = previous[previous[column] == value] if len(previous) else previous
            yield f"{column}={value}", loans[loans[column] == value], earlier


def _auc(happened: pd.Series, chances: pd.Series, weights: pd.Series) -> float:
    """The chance that a loan to which it happened was ranked above one to which it did not. A tie counts half."""
    ranks = np.unique(chances.loc[happened.index], return_inverse=True)[1]
    yes, no = (np.bincount(ranks, weights.loc[happened.index] * (happened == each)) for each in (True, False))
    return float(yes @ (no.cumsum() - no / 2) / (yes.sum() * no.sum())) if yes.any() and no.any() else np.nan


def _severity(model: Model, known: pd.DataFrame, later: pd.DataFrame) -> Iterator[Row]:
    if len(later):
        predicted, weights = predicted_severity(model, later), later["weight"]
        yield {
            "outcome": "severity",
            "segment": "all",
            "n_loans": round(weights.sum()),
            "predicted": np.average(predicted, weights=weights),
            "observed": np.average(later["severity"], weights=weights),
            "benchmark": np.average(known["severity"], weights=known["weight"]) if len(known) else np.nan,
            "rmse": np.sqrt(np.average((predicted - later["severity"]) ** 2, weights=weights)),
        }
