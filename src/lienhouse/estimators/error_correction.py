"""A vector error-correction model with one long-run relation, and Johansen's test of how many there are."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from statsmodels.tsa.coint_tables import c_sja, c_sjt
from statsmodels.tsa.vector_ar.vecm import VECM, select_order

from lienhouse.estimators.results import INTERCEPT, tidy

ADJUSTMENT = "adjustment"
TEST_LEVELS = (0.10, 0.05, 0.01)


@dataclass(frozen=True)
class Deterministic:
    """`terms` is statsmodels' code: `co` for a free constant, `ci` for one inside the relation, and so on."""

    terms: str = "co"
    seasons: int = 0


FREE_CONSTANT = Deterministic()


def lag_criteria(levels: pd.DataFrame, max_lags: int) -> pd.DataFrame:
    """Information criteria for each number of lagged differences, all on the same rows."""
    criteria = select_order(levels.to_numpy(), max_lags, FREE_CONSTANT.terms).ics
    return pd.DataFrame({"lags": range(max_lags + 1), **{name: criteria[name] for name in ("aic", "bic", "hqic")}})


def own_lags(levels: pd.DataFrame, max_lags: int, criterion: str) -> int:
    """How many of its own earlier changes the first column's equation needs, by aic, bic or hqic.

    A criterion for the whole system charges for every series' lags, and so can miss momentum in one of them.
    """
    values = levels.to_numpy()
    changes = np.diff(values[:, 0])
    outcome, n_rows = changes[max_lags:], len(changes) - max_lags
    penalty = {"aic": 2, "bic": np.log(n_rows), "hqic": 2 * np.log(np.log(n_rows))}[criterion]
    earlier = [changes[max_lags - lag : -lag] for lag in range(1, max_lags + 1)]
    scores = []
    for lags in range(max_lags + 1):
        design = np.column_stack([np.ones(n_rows), values[max_lags:-1], *earlier[:lags]])
        residuals = outcome - design @ np.linalg.lstsq(design, outcome)[0]
        scores.append(n_rows * np.log(residuals @ residuals) + penalty * lags)
    return int(np.argmin(scores))


def johansen_statistics(levels: pd.DataFrame, lags: int, model: Deterministic = FREE_CONSTANT) -> pd.DataFrame:
    """Trace and maximum-eigenvalue statistics for each hypothesis of at most `rank` relations.

    They are likelihood ratios between VECMs of each rank. statsmodels' `coint_johansen` is not used: it has
    no restricted constant, and it takes the wrong lag of the levels when there are no lagged differences.
    """
    ranks = np.arange(levels.shape[1] + 1)
    likelihoods = np.real([_model(levels, lags, rank, model).fit().llf for rank in ranks])
    return pd.DataFrame(
        {
            "rank": ranks[:-1],
            "trace": 2 * (likelihoods[-1] - likelihoods[:-1]),
            "max_eigenvalue": 2 * np.diff(likelihoods),
        }
    )


def johansen_test(levels: pd.DataFrame, lags: int, level: float) -> pd.DataFrame:
    """The statistics under a free constant, beside MacKinnon, Haug and Michelis's critical values."""
    tests = johansen_statistics(levels, lags)
    n_trends, column = levels.shape[1] - tests["rank"], TEST_LEVELS.index(level)
    tests["trace_critical"] = [c_sjt(n, 0)[column] for n in n_trends]
    tests["max_eigenvalue_critical"] = [c_sja(n, 0)[column] for n in n_trends]
    return tests.assign(is_rejected=tests["trace"] > tests["trace_critical"])


def cointegration_rank(tests: pd.DataFrame) -> int:
    """The first rank that the trace test does not reject."""
    return int(tests["is_rejected"].cummin().sum())


def fit_long_run(
    levels: pd.DataFrame, lags: int, shifters: pd.DataFrame | None = None, model: Deterministic = FREE_CONSTANT
) -> pd.DataFrame:
    """The first column's equilibrium as a function of the others, and its `adjustment` towards it.

    `shifters` enter the long-run relation only. The intercept makes the mean gap zero, and has no error.
    """
    shifters = levels[[]] if shifters is None else shifters
    result = _model(levels, lags, 1, model, shifters.to_numpy() if shifters.size else None).fit()
    # Shifters follow any deterministic terms inside the relation.
    shifts = slice(len(result.det_coef_coint) - shifters.shape[1], None)
    slopes = -np.real(np.r_[result.beta[1:, 0], result.det_coef_coint[shifts, 0]])
    errors = np.real(np.r_[result.stderr_beta[1:, 0], np.ravel(result.stderr_det_coef_coint)[shifts]])
    fundamentals = levels.iloc[:, 1:].join(shifters)
    intercept = levels.iloc[:, 0].mean() - fundamentals.mean() @ slopes
    return tidy(
        [INTERCEPT, *fundamentals, ADJUSTMENT],
        np.r_[intercept, slopes, np.real(result.alpha[0, 0])],
        np.r_[np.nan, errors, np.real(result.stderr_alpha[0, 0])],
    )


def least_squares_relation(levels: pd.DataFrame) -> pd.DataFrame:
    """The first column regressed on the others. Between trending series its errors mean nothing, so it has none."""
    fundamentals = levels.iloc[:, 1:]
    design = np.column_stack([np.ones(len(levels)), fundamentals])
    estimates = np.linalg.lstsq(design, levels.iloc[:, 0].to_numpy())[0]
    return tidy([INTERCEPT, *fundamentals], estimates, np.full(len(estimates), np.nan))


def _model(
    levels: pd.DataFrame, lags: int, rank: int, model: Deterministic, shifters: np.ndarray | None = None
) -> VECM:
    return VECM(
        levels.to_numpy(),
        exog_coint=shifters,
        k_ar_diff=lags,
        coint_rank=rank,
        deterministic=model.terms,
        seasons=model.seasons,
    )
