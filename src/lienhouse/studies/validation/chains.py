"""The chain with repayment, the roll-rate chain, and how well the Markov chains fit their own pairs."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from lienhouse.estimators.markov.chain import Chain, move_name
from lienhouse.estimators.markov.exponential import transition_matrices
from lienhouse.estimators.markov.fit import fit_intensities
from lienhouse.estimators.markov.result import MarkovFit
from lienhouse.models import Settings
from lienhouse.studies.migration.specifications import ARREARS, POOLED

WITH_REPAYMENT = Chain((*ARREARS.states, "repaid"), (*ARREARS.moves, ("performing", "repaid"), ("impaired", "repaid")))
CURVE_STEP_MONTHS = 3
Row = dict[str, Any]


@dataclass(frozen=True)
class RollChain:
    """Observed shares between arrears buckets, at the commonest gap between reports."""

    buckets: list[str]
    matrix: np.ndarray
    gap: int

    @classmethod
    def fit(cls, counts: pd.DataFrame) -> "RollChain | None":
        """None without a default, since a probability of zero would only reflect the sample."""
        if counts.empty:
            return None
        gap = int(counts.groupby("gap_months")["n_pairs"].sum().idxmax())
        used = counts[counts["gap_months"] == gap]
        if not (used["to_bucket"] == "default").any():
            return None
        buckets = sorted(set(used["from_bucket"]), key=_days)
        # A bucket that no pair starts in has no way on, so the moves into it are censored.
        table = used.pivot_table("n_pairs", "from_bucket", "to_bucket", aggfunc="sum")
        pairs = table.reindex(index=buckets, columns=[*buckets, "default", "repaid"]).fillna(0).to_numpy(dtype=float)
        matrix, totals = np.eye(len(buckets) + 2), pairs.sum(axis=1, keepdims=True)
        np.divide(pairs, totals, out=matrix[:-2], where=totals > 0)
        return cls(buckets, matrix, gap)

    def exits(self, months: int) -> dict[str, np.ndarray]:
        """By starting bucket, the chances of default and of repayment. Empty unless `months` is whole gaps."""
        reached = np.linalg.matrix_power(self.matrix, months // self.gap)[:-2, -2:].clip(max=1)
        return {} if months % self.gap else dict(zip(self.buckets, reached, strict=True))


def _days(bucket: str) -> int:
    return int(bucket.split("-")[0])


def fit_chain(chain: Chain, counts: pd.DataFrame, settings: Settings) -> MarkovFit:
    """Constant intensities. Under three states a repayment censors its pair."""
    rows = counts[counts["to_state"].isin(chain.states)].rename(columns={"gap_months": "gap"})
    fit = fit_intensities(chain, rows, (), settings["migration_estimator"], settings["migration_max_iterations"])
    if not fit.has_estimates:
        return fit
    # Few impaired loans are repaid, so that intensity may well be zero.
    needed = [move for move in chain.moves if move != ("impaired", "repaid")]
    thin = [
        f"{move_name(move)} {count:.0f}"
        for move, count in zip(chain.moves, fit.events, strict=True)
        if move in needed and count < settings["migration_min_events"]
    ]
    if thin:
        reason = f"Too few events ({', '.join(thin)}; {settings['migration_min_events']} of each needed)."
        return replace(fit, status="warning", reason=" ".join(filter(None, [reason, fit.reason])))
    is_sound = not any(move in needed for move, _ in fit.unbounded_terms)
    return replace(fit, status="ok", reason=None) if is_sound else fit


def fit_chains(counts: pd.DataFrame, settings: Settings) -> dict[str, pd.DataFrame]:
    """Each chain on the whole book and on each lender. A lender whose fit is not ok takes the pooled one."""
    segments = {POOLED: counts, **dict(iter(counts.groupby("segment")))} if len(counts) else {}
    outputs: dict[str, list[Row]] = {
        name: [] for name in ("fits", "coefficients", "four_state_intensities", "pair_fit", "chain_curves")
    }
    months = np.arange(CURVE_STEP_MONTHS, settings["migration_curve_months"] + 1, CURVE_STEP_MONTHS)
    for name, chain in (("three_state", ARREARS), ("four_state", WITH_REPAYMENT)):
        fits = {segment: fit_chain(chain, rows, settings) for segment, rows in segments.items()}
        for segment, own in fits.items():
            fit, labels = _or_pooled(own, fits[POOLED], segment)
            outputs["chain_curves"] += [labels | {"chain": name} | row for row in _curve_rows(fit, months)]
            outputs["pair_fit"] += [
                {"chain": name, "segment": segment} | row for row in _pair_rows(own, segments[segment])
            ]
            if chain is WITH_REPAYMENT:
                key = {"study": "validation", "specification": name, "segment": segment}
                outputs["four_state_intensities"] += [labels | row for row in _intensity_rows(fit, own)]
                outputs["fits"].append(_fit_row(own, settings) | key | {"status": labels["status"]})
                outputs["coefficients"] += [key | row for row in _coefficient_rows(own)] if fit is own else []
    for segment, rows in segments.items():
        outputs["chain_curves"] += _roll_rows(rows, segment, months, settings["migration_min_events"])
    return {name: pd.DataFrame(rows, dtype=object) for name, rows in outputs.items()}


def _or_pooled(own: MarkovFit, pooled: MarkovFit, segment: str) -> tuple[MarkovFit, Row]:
    if own.status != "ok" and segment != POOLED and pooled.has_estimates:
        return pooled, {"segment": segment, "status": "fell_back", "reason": own.reason}
    return own, {"segment": segment, "status": own.status, "reason": own.reason}


def _fit_row(fit: MarkovFit, settings: Settings) -> Row:
    return dict.fromkeys(("n_clusters", "r2", "r2_adj", "dropped_terms")) | {
        "reason": fit.reason,
        "n_obs": int(fit.n_pairs),
        "log_likelihood": fit.log_likelihood,
        "aic": 2 * len(fit.terms) - 2 * fit.log_likelihood,
        "bic": np.log(max(fit.n_pairs, 1)) * len(fit.terms) - 2 * fit.log_likelihood,
        "settings": json.dumps({"estimator": settings["migration_estimator"]}),
    }


def _coefficient_rows(fit: MarkovFit) -> Iterator[Row]:
    for row in fit.coefficients().to_dict("records") if fit.has_estimates else []:
        yield row | {"term": f"{move_name((row['from_state'], row['to_state']))}:intercept"}


def _intensity_rows(fit: MarkovFit, own: MarkovFit) -> Iterator[Row]:
    values = np.full((3, len(fit.chain.moves), 1), np.nan)
    if fit.has_estimates:
        values[0], values[1:] = fit.intensities(), fit.intensity_intervals(fit.loadings({}))
    for at, (origin, target) in enumerate(fit.chain.moves):
        row = dict(zip(("intensity", "conf_low", "conf_high"), values[:, at, 0], strict=True))
        yield row | {"from_state": origin, "to_state": target, "n_events": round(own.events[at])}


def predicts_default(fit: MarkovFit) -> bool:
    """With no impairment or no default seen, a probability of zero would only reflect the sample."""
    return fit.has_estimates and bool(fit.events[[0, 2]].all())


def _curve_rows(fit: MarkovFit, months: np.ndarray) -> Iterator[Row]:
    reached = np.full((2, 4, len(months)), np.nan)
    if predicts_default(fit):
        reached[:, : len(fit.chain.states)] = transition_matrices(fit.chain, fit.intensities() * months)[:2].clip(max=1)
    for state, (*_, defaulted, repaid) in zip(fit.chain.states, reached, strict=False):
        for horizon, default, repay in zip(months, defaulted, repaid, strict=True):
            yield _curve_row(str(state), horizon, default, repay)


def _curve_row(state: str, months: int, default: float, repaid: float) -> Row:
    return {"from_state": state, "horizon_months": months, "default_probability": default, "repaid_probability": repaid}


def _roll_rows(counts: pd.DataFrame, segment: str, months: np.ndarray, min_events: int) -> Iterator[Row]:
    labels: Row = {"chain": "roll_rate", "segment": segment, "status": "ok", "reason": None}
    chain = RollChain.fit(counts)
    if chain is None:
        labels |= {"status": "not_estimable", "reason": "No default is seen at the usual gap between reports."}
        yield from (labels | _curve_row("0-29", horizon, np.nan, np.nan) for horizon in months)
        return
    n_defaults = counts.loc[counts["to_bucket"] == "default", "n_pairs"].sum()
    if n_defaults < min_events:
        labels |= {"status": "warning", "reason": f"Too few events (defaults {n_defaults}; {min_events} needed)."}
    for horizon in months:
        for bucket, (default, repaid) in chain.exits(horizon).items():
            yield labels | _curve_row(bucket, horizon, default, repaid)


def _pair_rows(fit: MarkovFit, counts: pd.DataFrame) -> Iterator[Row]:
    """Over all gaps: the pairs seen, and those that the segment's own fit expects from the same starts."""
    states = fit.chain.states
    rows = counts[counts["to_state"].isin(states)]
    gaps, gap = np.unique(rows["gap_months"].to_numpy(dtype=float), return_inverse=True)
    seen = np.zeros((len(states), len(states), len(gaps)))
    np.add.at(
        seen, (fit.chain.positions(rows["from_state"]), fit.chain.positions(rows["to_state"]), gap), rows["n_pairs"]
    )
    shares = transition_matrices(fit.chain, fit.intensities() * gaps) if fit.has_estimates else seen * np.nan
    expected = (seen.sum(axis=1, keepdims=True) * shares).sum(axis=2)
    for origin in fit.chain.transient if len(rows) else []:
        for target, state in enumerate(states):
            observed, mean = seen[origin, target].sum(), expected[origin, target]
            yield {
                "from_state": states[origin],
                "to_state": state,
                "n_observed": int(observed),
                "n_expected": mean,
                "pearson_residual": (observed - mean) / np.sqrt(mean) if mean > 0 else None,
                "reason": fit.reason,
            }
