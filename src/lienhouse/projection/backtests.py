"""Refits the model at past year-ends, and projects each one's book along the economy that followed."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.projection import layout
from lienhouse.projection.blocks import Blocks
from lienhouse.projection.challenger import HORIZON, Challenger
from lienhouse.projection.drivers import places_of, series_among, with_drivers
from lienhouse.projection.economy import Series, follow_paths, month_number, month_numbers
from lienhouse.projection.figures import read_figures
from lienhouse.projection.fitting import Sample, fit_model
from lienhouse.projection.model import Evaluator, Model
from lienhouse.projection.outcomes import DEFAULT, REPAYMENT, Cohort, observed_loss, roll_rates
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
    n_years: int = 10,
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
    last = month_number(sample.steps["end_month"].max())
    cut_offs = sorted(books["cut_off_month"].unique())
    tested = [each for each in cut_offs if month_number(each) + min(HORIZONS) <= last][::-1][:n_years]
    if frozen is not None:
        tested = [each for each in tested if each >= pd.Timestamp(frozen.sample.get("last_month") or each)]
    else:
        is_default = (sample.steps["to_state"] == "default") & (sample.steps["from_state"] != "default")
        tested = [each for each in tested if (sample.steps["end_month"][is_default] <= each).sum() >= ENOUGH_EVENTS]
    columns = specification.columns.union(frozen.columns if frozen else (), by)
    challenger, rows, fitted = Challenger(specification.terms["default"], history), [], None
    past: dict[int, _Book] = {}
    for cut_off in cut_offs if tested else ():
        month = month_number(cut_off)
        book = past[month] = _Book(with_drivers(books[books["cut_off_month"] == cut_off], history, columns, month), by)
        challenger.remember(book.loans[book.is_performing], book.cohort, month)
        if cut_off not in tested:
            continue
        known = sample.until(cut_off)
        model = frozen or (fitted := fit_model(known, specification, min_losses=min_losses, earlier=fitted)).model
        predicted, rival = _predicted(model, book.loans, history, month), challenger.predict(month)
        for horizon in (each for each in HORIZONS if month + each <= last):
            previous = past.get(month - horizon)
            matrix = roll_rates(known.steps, cut_off, horizon)
            found = [*book.rates(predicted, rival if horizon == HORIZON else None, horizon, previous, matrix)]
            if "severity" in model.equations:
                is_later = sample.losses["end_month"].between(cut_off, cut_off + pd.DateOffset(months=horizon), "right")
                found += [book.loss(predicted, horizon, previous), *_severity(model, known, sample.losses[is_later])]
            rows += [{"cut_off_month": cut_off, "horizon_months": horizon, **row} for row in found]
    return pd.DataFrame(rows, columns=COLUMNS)


def predicted_severity(model: Model, sales: pd.DataFrame) -> np.ndarray:
    """The loss over the debt that the model expects of each sale, given its date. `sales` have their drivers."""
    equation, values = model.equations["severity"], Evaluator(sales)
    index = equation.levels["severity"] + values.index(equation.terms) + equation.group_effects(values)
    return special.expit(index + equation.shock_in(month_numbers(sales["month"])))


def _predicted(model: Model, loans: pd.DataFrame, history: Series, month: int) -> dict[str, np.ndarray]:
    n_years, series, (economies, places) = max(HORIZONS) // 12, series_among(model.columns, history), places_of(loans)
    blocks = Blocks(model, loans, series, economies, np.zeros(len(loans), dtype=np.int64), n_years=n_years)
    outlook = follow_paths(history, history, places, month, blocks.starts[-1], series)
    rolled = blocks.roll(outlook, month, n_years, with_losses="severity" in model.equations)
    row = layout.FLOWS.index("loss")
    losses = np.cumsum([rolled.figure("flows", row, year=year) for year in range(n_years + 1)], axis=0)
    return read_figures(rolled, loans, with_losses=False) | {f"loss_{each}m": losses[each // 12] for each in HORIZONS}


class _Book:
    """The loans of one cut-off, and the segments of those that were not in default."""

    def __init__(self, loans: pd.DataFrame, by: Sequence[str]) -> None:
        self.loans, self.is_performing = loans, (loans["state"] != "default").to_numpy()
        performing = loans[self.is_performing]
        self.cohort = Cohort.of(performing, month_number(loans["cut_off_month"].iloc[0]))
        self.segments = {"all": np.arange(len(performing))} if len(performing) else {}
        states = performing["state"].where(performing["has_arrears_status"])
        self.segments |= states.groupby(states).indices
        for column in by:
            groups = performing.groupby(performing[column].astype("str").fillna("(not given)"))
            largest = groups["weight"].sum().nlargest(MOST_SEGMENTS).index if groups.ngroups > 1 else ()
            self.segments |= {f"{column}={value}": groups.indices[value] for value in largest}

    def rates(
        self,
        predicted: dict[str, np.ndarray],
        rival: np.ndarray | None,
        horizon: int,
        previous: "_Book | None",
        matrix: pd.DataFrame,
    ) -> Iterator[Row]:
        for outcome, ending, state in (("default", DEFAULT, "default"), ("repayment", REPAYMENT, "repaid")):
            chances = predicted[f"{outcome}_probability_{horizon}m"][self.is_performing]
            for segment, rows in self.segments.items():
                cohort = self.cohort.only(rows)
                row = {
                    "outcome": outcome,
                    "segment": segment,
                    "n_loans": round(cohort.weights.sum()),
                    "predicted": np.average(chances[rows], weights=cohort.weights),
                    "observed": cohort.rate(ending, horizon),
                    "auc": cohort.auc(chances[rows], ending, horizon),
                }
                if segment in matrix.index:
                    row["benchmark"] = matrix.loc[segment, state]
                elif previous and segment in previous.segments:
                    row["benchmark"] = previous.cohort.only(previous.segments[segment]).rate(ending, horizon)
                if rival is not None and ending == DEFAULT:
                    row["challenger"] = np.average(rival[rows], weights=cohort.weights)
                    row["challenger_auc"] = cohort.auc(rival[rows], ending, horizon)
                yield row

    def loss(self, predicted: dict[str, np.ndarray], horizon: int, previous: "_Book | None") -> Row:
        amounts = self.loans["balance"] * self.loans["weight"]
        return {
            "outcome": "loss",
            "segment": "all",
            "n_loans": round(self.loans["weight"].sum()),
            "predicted": np.average(predicted[f"loss_{horizon}m"], weights=amounts),
            "observed": observed_loss(self.loans, horizon),
            "benchmark": observed_loss(previous.loans, horizon) if previous else np.nan,
        }


def _severity(model: Model, known: Sample, later: pd.DataFrame) -> Iterator[Row]:
    if len(later):
        predicted, weights, past = predicted_severity(model, later), later["weight"], known.losses
        yield {
            "outcome": "severity",
            "segment": "all",
            "n_loans": round(weights.sum()),
            "predicted": np.average(predicted, weights=weights),
            "observed": np.average(later["severity"], weights=weights),
            "benchmark": np.average(past["severity"], weights=past["weight"]) if len(past) else np.nan,
            "rmse": np.sqrt(np.average((predicted - later["severity"]) ** 2, weights=weights)),
        }
