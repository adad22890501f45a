"""Intensities with proportional hazards, by the panel likelihood or the duration estimator."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.cells import Cells, gather_cells
from lienhouse.estimators.markov.chain import Chain, Move, move_name
from lienhouse.estimators.markov.design import build_design
from lienhouse.estimators.markov.likelihood import duration_likelihood, panel_likelihood
from lienhouse.estimators.markov.newton import Point, Problem
from lienhouse.estimators.markov.result import MarkovFit

LIKELIHOODS = {"panel": panel_likelihood, "duration": duration_likelihood}

_STARTING_ITERATIONS = 8


def fit_intensities(
    chain: Chain,
    counts: pd.DataFrame,
    covariates: Sequence[str] | Mapping[Move, Sequence[str]] = (),
    estimator: str = "panel",
    max_iterations: int = 50,
) -> MarkovFit:
    """Fit q(z) = exp(intercept + z . b) for each move, per unit of `gap`.

    `counts` has from_state, to_state, gap, n_pairs and the covariates, taken at the start of the pair.
    `covariates` names columns for all moves, or for each. Standard errors come from the observed information.
    """
    if estimator not in LIKELIHOODS:
        raise ValueError(f"The estimator must be one of {', '.join(LIKELIHOODS)}, not {estimator}.")
    by_move = covariates if isinstance(covariates, Mapping) else dict.fromkeys(chain.moves, covariates)
    if unknown := [move for move in by_move if move not in chain.moves]:
        raise ValueError(f"Covariates are given for {move_name(unknown[0])}, which the chain does not allow.")
    names = list(dict.fromkeys(name for wanted in by_move.values() for name in wanted))
    if "intercept" in names:
        raise ValueError("Every move has an intercept already; give the covariate another name.")

    cells = gather_cells(chain, counts, names)
    events = cells.events.sum(axis=1)
    fit = MarkovFit(chain, estimator, "not_estimable", _obstacle(cells), cells.pairs.sum(), events)
    if fit.reason:
        return fit

    seen = tuple(move for move, count in zip(chain.moves, events, strict=True) if count > 0)
    cells = replace(cells, chain=Chain(chain.states, seen))
    columns = [[0, *(1 + names.index(name) for name in by_move.get(move, ()))] for move in seen]
    problem = Problem(LIKELIHOODS[estimator], cells, build_design(cells, columns))
    start = _starting_point(problem)
    point, has_converged = problem.maximise(start, max_iterations) if start else (None, False)
    if point is None or not has_converged:
        reason = f"The likelihood reached no maximum within {max_iterations} steps."
        return replace(fit, status="not_converged", reason=reason)
    return _with_status(_with_estimates(fit, problem, point, ["intercept", *names]))


def _obstacle(cells: Cells) -> str | None:
    if not cells.pairs.any():
        return "No loan is seen twice in succession, starting in a state that it can leave."
    if not cells.events.any():
        return "No loan changes state."
    is_unexposed = cells.events.any(axis=1) & ~cells.time_at_risk.any(axis=1)
    if is_unexposed.any():
        state = cells.chain.moves[is_unexposed.argmax()][0]
        return f"Loans pass through the state {state}, but no pair starts in it."
    return None


def _starting_point(problem: Problem) -> Point | None:
    """The duration estimates cost little and lie close to the panel ones. Failing that, constant rates."""
    cells, design = problem.cells, problem.design
    crude = np.log(cells.events.sum(axis=1) / cells.time_at_risk.sum(axis=1))
    coefficients = [crude[move] if column == 0 else 0.0 for move, column in design.terms]
    constant = np.linalg.solve(design.to_coefficients, coefficients)
    duration = replace(problem, objective=duration_likelihood)
    if problem.objective is not duration_likelihood and (start := duration.evaluate(constant)):
        point, has_converged = duration.maximise(start, _STARTING_ITERATIONS)
        if has_converged and (warm := problem.evaluate(point.parameters)):
            return warm
    return problem.evaluate(constant)


def _with_estimates(fit: MarkovFit, problem: Problem, point: Point, names: list[str]) -> MarkovFit:
    design, moves = problem.design, problem.cells.chain.moves
    is_flat = problem.flat_directions(point)
    directions = design.to_coefficients @ point.directions
    spread = directions[:, ~is_flat] * np.sqrt(point.variances[~is_flat])

    # A term is unbounded if it carries a real part of a flat direction, whatever its units.
    sizes = np.r_[1, np.abs(problem.cells.covariates).max(axis=0)][[column for _, column in design.terms]]
    shares = np.abs(directions[:, is_flat]) * sizes[:, None]
    is_unbounded = (shares > 1e-3 * shares.max(axis=0)).any(axis=1)

    terms = [(moves[move], names[column]) for move, column in design.terms]
    return replace(
        fit,
        terms=terms,
        estimates=design.to_coefficients @ point.parameters,
        covariance=spread @ spread.T,
        log_likelihood=point.value,
        dropped_terms=[(moves[move], names[column]) for move, column in design.dropped],
        unbounded_terms=[term for term, unbounded in zip(terms, is_unbounded, strict=True) if unbounded],
    )


def _with_status(fit: MarkovFit) -> MarkovFit:
    caveats = [
        f"No move from {origin} to {target} is seen, so its intensity is zero."
        for (origin, target), count in zip(fit.chain.moves, fit.events, strict=True)
        if count == 0
    ]
    if fit.unbounded_terms:
        listed = ", ".join(f"{move_name(move)}:{name}" for move, name in fit.unbounded_terms)
        caveats.append(f"The likelihood has no finite maximum in {listed}.")
    return replace(fit, status="warning" if caveats else "ok", reason=" ".join(caveats) or None)
