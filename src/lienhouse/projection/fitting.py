"""Fits the projection's equations to a book's steps and realised losses."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from lienhouse.projection.counts import LONGEST_STEP_MONTHS, Counts, step_months
from lienhouse.projection.drivers import OPTIONAL, REQUIRED, series_among, with_drivers
from lienhouse.projection.economy import Series, month_numbers
from lienhouse.projection.equations import LEVEL_CORRELATION, EquationFit
from lienhouse.projection.model import Evaluator, Model
from lienhouse.projection.specification import Prior, Specification, read_specification
from lienhouse.projection.states import ARREARS_MOVES, EQUATIONS, MOVES, Move

#: The prior of severity's level, in log-odds. It is wide, since severity is fitted only on enough losses.
SEVERITY_LEVEL = (-0.5, 2.0)
#: A loss beyond these shares of the debt is taken at them, so that a few errors cannot set the level.
SEVERITY_BOUNDS = (0.0, 2.0)
FICO_RANGE = (300, 850)
#: What a sample keeps besides its terms' columns.
_KEPT = (
    *("country", "credit_score", "months_in_default", "can_cure"),
    *("lacks_property_value", "lacks_debt_service", "lacks_interest_rate"),
)
_MOST_ROUNDS = 100
#: A fit ends when a round adds less than this to the log posterior. Newton's next step would add next to nothing,
#: but EM creeps. The shocks' size is estimated once the fit is nearly there.
_TOLERANCE, _EM_TOLERANCE, _NEARLY_THERE = 0.5, 0.05, 20.0


@dataclass(frozen=True)
class Sample:
    """Steps and losses with their drivers, in the order of the months in which their outcomes became known."""

    steps: pd.DataFrame
    losses: pd.DataFrame
    series: list[str]
    #: Steps that were left out for their length.
    n_too_long: int = 0

    def until(self, month: pd.Timestamp) -> "Sample":
        steps, losses = (frame.iloc[: (frame["end_month"] <= month).sum()] for frame in (self.steps, self.losses))
        return Sample(steps, losses, self.series)


@dataclass(frozen=True)
class Fitted:
    model: Model
    fits: dict[str, EquationFit]
    #: Whether some steps between arrears states were longer than a month.
    has_hidden_months: bool
    n_losses: int
    n_too_long: int


def prepare_sample(
    steps: pd.DataFrame | None, losses: pd.DataFrame | None, history: Series, specification: Specification
) -> Sample:
    """Both frames are loans as `project` takes them, with an `end_month` and perhaps a `weight`.

    A step has `from_state` and `to_state`, and a loss has its `severity` and `months_in_default`.
    """

    def prepared(frame: pd.DataFrame | None, *outcomes: str) -> pd.DataFrame:
        if frame is None:
            names = [*REQUIRED, *sorted(specification.columns - {*REQUIRED, *OPTIONAL}), "end_month", *outcomes]
            frame = pd.DataFrame(columns=names)
        frame = with_drivers(frame, history, specification.columns)
        frame = frame.sort_values("end_month", kind="stable", ignore_index=True)
        kept = frame[sorted({*_KEPT, *specification.columns, *outcomes} & set(frame.columns))]
        return kept.astype(dict.fromkeys(kept.select_dtypes("str"), "category")).assign(
            weight=frame.get("weight", 1.0),
            month=pd.to_datetime(frame["month"]),
            end_month=pd.to_datetime(frame["end_month"]),
            n_months=step_months(frame) if "from_state" in frame else 0,
            # That of the first month in which the outcome could come about.
            quarter=(month_numbers(frame["month"]) + 1) // 3,
        )

    steps, losses = prepared(steps, "from_state", "to_state"), prepared(losses, "severity")
    is_usable = steps["n_months"] <= LONGEST_STEP_MONTHS
    series = series_among(specification.columns, history)
    return Sample(steps[is_usable].reset_index(drop=True), losses, series, round(steps["weight"][~is_usable].sum()))


def assumed_model(specification: Specification | None = None, loans: pd.DataFrame | None = None) -> Model:
    """The model of a book with no history: the priors and the assumed levels. `loans` shows the scores' scale."""
    specification = specification or read_specification()
    return fit_model(prepare_sample(None, None, Series(), specification), specification, loans).model


def fit_model(
    sample: Sample,
    specification: Specification,
    book: pd.DataFrame | None = None,
    min_losses: int = 50,
    definition: str = "standard",
    earlier: Fitted | None = None,
) -> Fitted:
    """`book` stands in for the steps where they have no scores. An `earlier` fit only shortens the search."""
    steps, counts, values = sample.steps, Counts(sample.steps), Evaluator(sample.steps)
    scored = steps if book is None or steps["credit_score"].notna().any() else book
    terms = {name: [_on_scale(prior, scored) for prior in priors] for name, priors in specification.terms.items()}
    moves = {name: [move for move in MOVES if move.equation == name] for name in EQUATIONS if name != "severity"}
    fits = {}
    for name, own in moves.items():
        rows = [counts.rows[move] for move in own]
        levels = {move.name: specification.levels[move.name] for move in own}
        # Direct defaults from different states have little to do with each other.
        fits[name] = EquationFit(values, rows, terms[name], levels, 0.0 if name == "default" else LEVEL_CORRELATION)
        _take_counts(fits[name], own, counts)
        fits[name].start_from(earlier.fits[name] if earlier else None)

    linked = {move.equation for move in ARREARS_MOVES} if counts.is_hidden.any() else set()
    for name in moves.keys() - linked:
        _solve(fits[name])
    if linked:
        _solve_together({name: fits[name] for name in moves if name in linked}, moves, counts)
    if len(sample.losses) >= min_losses:
        fits["severity"] = _fit_severity(sample.losses, terms["severity"])

    model = Model(
        equations={name: fit.equation() for name, fit in fits.items()},
        definition=definition,
        uses_priors=specification.uses_priors,
        events={move.name: float(counts.events[move].sum()) for move in MOVES if counts.trials[move].any()},
        ranges={
            name: [float(steps[name].min()), float(steps[name].max())]
            for name in sample.series
            if steps[name].notna().any()
        },
        sample={
            "first_month": f"{steps['month'].min():%Y-%m-%d}" if len(steps) else None,
            "last_month": f"{steps['end_month'].max():%Y-%m-%d}" if len(steps) else None,
            "n_steps": round(float(steps["weight"].sum())),
            "n_steps_sampled": len(steps),
            "n_losses": round(float(sample.losses["weight"].sum())),
            "columns": sorted(name for name in specification.columns if steps[name].notna().any()),
        },
    )
    return Fitted(model, fits, bool(linked), len(sample.losses), sample.n_too_long)


def _on_scale(prior: Prior, loans: pd.DataFrame) -> Prior:
    """A prior for FICO scores holds only for US scores in that range. Another scale is measured by its own spread."""
    if prior.scale is None or prior.term.column not in loans:
        return prior
    scores = loans[prior.term.column].to_numpy(dtype=float, na_value=np.nan)
    is_american, scores = (loans["country"] == "US").to_numpy()[~np.isnan(scores)], scores[~np.isnan(scores)]
    if not len(scores):
        # Nothing shows the scale of any scores that the model may meet later.
        return replace(prior, term=replace(prior.term, estimate=0.0), source=None)
    if ((scores >= FICO_RANGE[0]) & (scores <= FICO_RANGE[1]) & is_american).mean() > 0.95:
        return prior
    lower, upper = np.quantile(scores, [0.005, 0.995]).tolist()
    term = replace(prior.term, lower=lower, upper=upper + (upper == lower), centre=float(scores.mean()), estimate=0.0)
    return replace(prior, term=term, sd=1 / (float(scores.std()) or 1.0), source=None)


def _take_counts(fit: EquationFit, moves: list[Move], counts: Counts) -> None:
    fit.events = np.concatenate([counts.events[move] for move in moves])
    fit.trials = np.concatenate([counts.trials[move] for move in moves])


def _solve(fit: EquationFit) -> None:
    for _ in range(_MOST_ROUNDS * bool(len(fit.rows))):
        gain = fit.step()
        is_resized = gain < _NEARLY_THERE and fit.resize_shocks()
        fit.has_converged = gain < _TOLERANCE and not is_resized
        if fit.has_converged:
            return


def _solve_together(fits: dict[str, EquationFit], moves: dict[str, list[Move]], counts: Counts) -> None:
    for round_ in range(_MOST_ROUNDS):
        chances: dict[Move, np.ndarray] = {}
        for name, fit in fits.items():
            own, is_hidden = fit.chances(), counts.is_hidden[fit.rows]
            chances |= {move: own[is_hidden & (fit.level_codes == code)] for code, move in enumerate(moves[name])}
        counts.infer(chances)
        for name, fit in fits.items():
            _take_counts(fit, moves[name], counts)
        gain = max(fit.step() for fit in fits.values())
        is_resized = (gain < _NEARLY_THERE or round_ % 5 == 4) and sum(fit.resize_shocks() for fit in fits.values())
        if gain < _EM_TOLERANCE and not is_resized:
            return
    for fit in fits.values():
        fit.has_converged = False


def _fit_severity(losses: pd.DataFrame, priors: list[Prior]) -> EquationFit:
    """A fractional logit. Losses vary less than tosses of a coin do, so each counts as more than one trial."""
    fit = EquationFit(Evaluator(losses), [np.arange(len(losses))], priors, {"severity": SEVERITY_LEVEL})
    severity = losses["severity"].to_numpy(float).clip(*SEVERITY_BOUNDS)
    fit.events, fit.trials = severity * fit.weights, fit.weights
    _solve(fit)
    mean = fit.chances()
    dispersion = np.clip(((severity - mean) ** 2).sum() / (mean * (1 - mean)).sum(), 0.05, 5)
    fit.events, fit.trials = fit.events / dispersion, fit.trials / dispersion
    _solve(fit)
    # A long-run LGD is a mean over defaults, not over years: most defaults are sold in bad years.
    fit.centre_shocks()
    return fit
