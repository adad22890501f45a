"""Every PD model, refitted on what was known at the cut-off and applied to the books of both windows."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import special

from lienhouse.estimators.design import Term, build_design
from lienhouse.estimators.markov.exponential import transition_matrices
from lienhouse.models import Settings
from lienhouse.studies.migration import estimates
from lienhouse.studies.migration.fitting import Cell, Fits
from lienhouse.studies.migration.segments import SegmentFit
from lienhouse.studies.migration.specifications import ARREARS, POOLED, UNCONDITIONAL, read_specifications
from lienhouse.studies.selection.probits import AGE, fit_probits
from lienhouse.studies.selection.records import Drawn
from lienhouse.studies.selection.terms import SEED
from lienhouse.studies.validation.chains import WITH_REPAYMENT, RollChain, fit_chain, predicts_default
from lienhouse.studies.validation.verdicts import Predictions

KIND = ["lender_id", "country", "region", "buyer_type", "rate_type"]
_STATE = "default_state"
_TOO_THIN = "Too few impairments or defaults are seen by the cut-off."
_PROBIT_BOOKKEEPING = ["segment", "sample_share", "defaults_in_development", "defaults_in_test"]


def migration_models(
    books: pd.DataFrame,
    pairs: pd.DataFrame,
    cells: pd.DataFrame,
    specifications: pd.DataFrame,
    scoring_order: pd.DataFrame,
    settings: Settings,
) -> Iterator[Predictions]:
    """Each specification with the study's own fallbacks, and the choice among them that scores the book."""
    groups = pairs[["specification", "segment", "loan_group"]].drop_duplicates()
    fits = Fits(read_specifications(specifications), pairs, groups, settings)
    coefficients = pd.DataFrame(estimates.coefficient_rows(fits))
    scorer = _Scorer(fits, books, cells, settings)
    for name in specifications["specification"]:
        own = coefficients[coefficients["specification"] == name] if len(coefficients) else coefficients
        yield replace(scorer.specification(f"migration.{name}", name, fits.estimator), coefficients=own)
    other = "duration" if fits.estimator == "panel" else "panel"
    yield scorer.specification(f"migration.{UNCONDITIONAL}_{other}", UNCONDITIONAL, other)

    predicted = pd.Series(np.nan, books.index)
    for choice in scoring_order.sort_values("priority").itertuples():
        predicted = predicted.fillna(scorer.score(choice.specification, fits.estimator, choice.is_pooled, False)[0])
    yield _of_books("migration.scoring_order", books, predicted)


class _Scorer:
    def __init__(self, fits: Fits, books: pd.DataFrame, cells: pd.DataFrame, settings: Settings) -> None:
        self.fits, self.books, self.cells, self.settings = fits, books, cells, settings
        self.owners = {(fit.specification.name, fit.segment, fit.estimator): fit for fit in fits.all}
        self.starts = ARREARS.positions(books["state"])
        self.vintages = books["vintage_months"].to_numpy(dtype=int)

    def specification(self, model: str, name: str, estimator: str) -> Predictions:
        predicted, n_fallen_back = self.score(name, estimator, is_pooled=False, may_fall_back=True)
        caveat = f"{n_fallen_back:,} loans of the test book take a pooled or simpler model." if n_fallen_back else None
        return _of_books(model, self.books, predicted, caveat)

    def score(self, name: str, estimator: str, is_pooled: bool, may_fall_back: bool) -> tuple[pd.Series, int]:
        """Each row's PD, and how many loans of the test book fell back."""
        cells = self.cells[self.cells["specification"] == name]
        cells = cells[cells["segment"] == POOLED] if is_pooled else cells[cells["is_own_segment"]]
        placed = self.books[KIND].merge(cells, how="left", on=KIND, validate="many_to_one")
        predicted, has_fallen_back = np.full(len(placed), np.nan), np.zeros(len(placed), dtype=bool)
        for (segment, group), rows in placed.groupby(["segment", "loan_group"]).indices.items():
            owner = self.owners.get((name, segment, estimator)) or self.owners.get((name, POOLED, estimator))
            cell = self.fits.cell(owner, group) if owner else None
            if cell is None or cell.source is None or not cell.source.predicts_default:
                continue
            is_own = cell.source is owner and cell.source.segment == segment
            if is_own or may_fall_back:
                predicted[rows], has_fallen_back[rows] = self._probabilities(cell, cell.source, rows), not is_own
        is_counted = has_fallen_back & (self.books["period"] == "test")
        return pd.Series(predicted, self.books.index), int(self.books.loc[is_counted, "n_loans"].sum())

    def _probabilities(self, cell: Cell, source: SegmentFit, rows: np.ndarray) -> np.ndarray:
        horizon = self.settings["backtest_horizon_months"]
        vintages, position = np.unique(self.vintages[rows], return_inverse=True)
        offsets, length = (range(horizon), 1) if self.settings["migration_ages_vintage"] else (range(1), horizon)
        defaulted = np.eye(len(ARREARS.states))[:, -1:]
        for offset in reversed(offsets):
            rates = source.model.intensities(source.loadings(cell.source_group, vintages + offset))
            defaulted = (transition_matrices(ARREARS, rates * length) * defaulted).sum(axis=1)
        return np.broadcast_to(defaulted, (len(defaulted), len(vintages)))[self.starts[rows], position]


def _of_books(model: str, books: pd.DataFrame, predicted: pd.Series, caveat: str | None = None) -> Predictions:
    rows = books[["segment", "period", "state", "n_loans", "n_defaults"]].assign(predicted=predicted.astype(float))
    return Predictions(model, _STATE, rows, caveat if predicted.notna().any() else _TOO_THIN)


def chain_models(books: pd.DataFrame, counts: pd.DataFrame, settings: Settings) -> Iterator[Predictions]:
    """The pooled four-state and roll-rate chains on the counts up to the cut-off, and the cohort estimator."""
    horizon = settings["backtest_horizon_months"]
    fit, by_state = fit_chain(WITH_REPAYMENT, counts, settings), {}
    if predicts_default(fit):
        reached = transition_matrices(WITH_REPAYMENT, fit.intensities() * horizon)
        by_state = dict(zip(ARREARS.states, reached[:-1, ARREARS.states.index("default"), 0], strict=True))
    four_state = _of_books("validation.four_state", books, books["state"].map(by_state), fit.reason)
    table = fit.coefficients()
    table["term"] = [f"{origin}_to_{target}:{term}" for origin, target, term in table.iloc[:, :3].to_numpy()]
    yield replace(four_state, coefficients=table.assign(segment=POOLED))

    chain = RollChain.fit(counts)
    by_bucket = {bucket: default for bucket, (default, _) in chain.exits(horizon).items()} if chain else {}
    rolled = _of_books("validation.roll_rate", books, books["bucket"].map(by_bucket))
    is_uneven = chain is not None and horizon % chain.gap
    yield replace(rolled, caveat="The horizon is not a whole number of reports.") if is_uneven else rolled

    last_window = books[books["period"] == "development"].groupby("state")[["n_defaults", "n_loans"]].sum()
    shares = (last_window["n_defaults"] / last_window["n_loans"]).to_dict() if last_window["n_defaults"].any() else {}
    yield _of_books("migration.cohort", books, books["state"].map(shares))


def probit_models(
    loans: pd.DataFrame, applications: pd.DataFrame, seed: pd.DataFrame, settings: Settings
) -> Iterator[Predictions]:
    """The probits give default by an age. A window's PD is its rise, among loans that have not yet defaulted."""
    fitted = loans[loans["is_fitted"]].drop(columns=_PROBIT_BOOKKEEPING).reset_index(drop=True)
    outputs = fit_probits(Drawn(fitted, len(fitted)), Drawn(applications, len(applications)), seed, settings)
    books = pd.concat([_window(loans, period) for period in ("development", "test")], ignore_index=True)
    sampled = "Fitted and judged on a seeded sample of the loans." if (loans["sample_share"] < 1).any() else None
    for fit in outputs["fits"].itertuples():
        predicted, table = np.full(len(books), np.nan), outputs["coefficients"]
        if fit.status in ("ok", "warning", "fell_back"):
            terms = outputs["terms"][outputs["terms"]["specification"] == fit.specification]
            predicted = _window_probabilities(books, terms, settings["backtest_horizon_months"])
            # The amount or LTV of a loan that the fit left out may come from after the cut-off.
            predicted[~books["is_fitted"].to_numpy(dtype=bool)] = np.nan
        yield Predictions(
            f"selection.{fit.specification}",
            "first_default",
            books[["segment", "period", "n_loans", "n_defaults"]].assign(predicted=predicted),
            "; ".join(filter(None, [fit.reason, sampled])) or None,
            table[table["specification"] == fit.specification] if len(table) else table,
        )


def _window(loans: pd.DataFrame, period: str) -> pd.DataFrame:
    rows = loans.dropna(subset=f"{period}_age_months")
    outcomes = {AGE: rows[f"{period}_age_months"], "n_defaults": rows[f"defaults_in_{period}"].astype(int)}
    return rows.assign(period=period, n_loans=1, **outcomes)


def _window_probabilities(books: pd.DataFrame, terms: pd.DataFrame, horizon: int) -> np.ndarray:
    slopes = terms[terms["kind"] != "intercept"].set_index("term")["estimate"]
    rows = terms.loc[terms["kind"] != "intercept", ["term", "column_name", "kind", "level", "times"]]
    design = [Term(*(None if pd.isna(cell) else cell for cell in row)) for row in rows.to_numpy()]  # type: ignore[arg-type]

    def index(sample: pd.DataFrame, used: list[Term]) -> np.ndarray:
        matrix = build_design(sample, used, SEED).matrix
        return matrix.to_numpy() @ slopes[matrix.columns].to_numpy(dtype=float)

    by_age = [term for term in design if term.column_name == AGE]
    start = terms.loc[terms["kind"] == "intercept", "estimate"].sum() + index(books, design)
    end = start - index(books, by_age) + index(books[[AGE]] + horizon, by_age)
    with np.errstate(invalid="ignore"):
        return (-np.expm1(special.log_ndtr(-end) - special.log_ndtr(-start))).clip(min=0)
