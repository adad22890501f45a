"""How much likelier a financially vulnerable household is to be in arrears, and at which cut-off."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from lienhouse.estimators.results import Fit
from lienhouse.estimators.screening import screen
from lienhouse.estimators.weighted_logit import (
    Solution,
    fit_weighted_logit,
    mean_prediction,
    pool_implicates,
    solve_logit,
)
from lienhouse.models import Settings

KINDS = ("mortgage", "consumer")
FLAG = "is_vulnerable"
SCANNED_RATIOS = ("dsecti", "dsti_disposable")
_MACRO_TERMS = ("gdp_growth", "unemployment_pct")
#: As in the SQL, a ratio this near a cut-off counts as on it.
_ROUNDING = 1e-9


def fit_arrears(sample: pd.DataFrame, settings: Settings) -> dict[str, pd.DataFrame]:
    """Coefficients, fits, mean probabilities and the scan of cut-offs, for each kind of loan in the sample."""
    coefficients, fits, probabilities, scans = [], [], [], []
    for kind in KINDS:
        borrowers = sample[sample["kind"] == kind]
        if borrowers.empty:
            continue
        key = {"study": "households", "specification": "arrears", "segment": kind}
        fit, predictions = _fit_kind(borrowers.dropna(subset=FLAG), settings)
        coefficients += fit.coefficients.assign(**key).to_dict("records")
        fits.append(key | {"r2": None, "log_likelihood": None} | fit.summary())
        probabilities.append({"kind": kind, "status": fit.status, "reason": fit.reason, **predictions})
        for ratio in SCANNED_RATIOS:
            scans += [{"kind": kind, "ratio": ratio, **row} for row in _scan(borrowers, ratio, settings)]
    outputs = {"coefficients": coefficients, "fits": fits, "probabilities": probabilities, "scan": scans}
    return {name: pd.DataFrame(rows) for name, rows in outputs.items()}


def _controls(rows: pd.DataFrame) -> pd.DataFrame:
    """Income tercile and, given several waves, the economy. A series that misses a wave counts as absent."""
    terms = {f"tercile_{n}": rows["tercile"] == n for n in (2, 3)}
    if rows["survey_year"].nunique() > 1:
        terms |= {name: rows[name].where(rows[name].notna().all() & rows[name].notna()) for name in _MACRO_TERMS}
    return pd.DataFrame(terms).astype(float)


def _too_thin(counts: np.ndarray, n_implicates: int, settings: Settings) -> str | None:
    """`counts` are rows by flag and by arrears."""
    fewest, needed = counts.min() / n_implicates, settings["arrears_min_cases"]
    if fewest >= needed:
        return None
    return (
        f"needs {needed} households in arrears and {needed} not on each side of the cut-off, "
        f"and the smallest group has {fewest:.0f}"
    )


def _fit_kind(rows: pd.DataFrame, settings: Settings) -> tuple[Fit, dict[str, float | None]]:
    n_implicates = max(rows["implicate"].nunique(), 1)
    flag, in_arrears = rows[FLAG].astype(int), rows["in_arrears"].astype(int)
    design = flag.to_frame().join(_controls(rows))
    if rows.empty:
        fit = Fit().flagged("not_estimable", "no borrower who reports arrears has a known dsecti")
    elif thin := _too_thin(np.bincount(2 * flag + in_arrears, minlength=4), n_implicates, settings):
        fit = Fit(n_obs=len(rows) // n_implicates).flagged("not_estimable", thin)
    else:
        parts = rows.groupby("implicate").groups.values()
        fit = pool_implicates([fit_weighted_logit(in_arrears[p], design.loc[p], rows["weight"][p]) for p in parts])
    predictions: dict[str, float | None] = {}
    for name, value in (("pd_unflagged", 0), ("pd_flagged", 1)):
        mean = mean_prediction(fit, design, rows["weight"], {FLAG: value}) if fit.is_usable else (None, None)
        predictions[name], predictions[f"{name}_std_error"] = mean
    if fit.is_usable and fit.estimates[FLAG] <= 0:
        fit = fit.flagged("warning", "vulnerable households are not more often in arrears, so stress lowers the PD")
    return replace(fit, settings={"cut_off": settings["dsecti_limit"], "n_implicates": n_implicates}), predictions


@dataclass(frozen=True)
class _Cells:
    """Households with the same controls, flag and outcome add to the likelihood as one weighted row."""

    controls: np.ndarray
    group: np.ndarray
    in_arrears: np.ndarray
    weight: np.ndarray

    def fit(self, flag: np.ndarray) -> Solution:
        """The flag's coefficient comes first."""
        weight = np.bincount(4 * self.group + 2 * flag + self.in_arrears, self.weight)
        cell = np.flatnonzero(weight)
        design = np.column_stack([cell // 2 % 2, np.ones(len(cell)), self.controls[cell // 4]])
        return solve_logit(cell % 2, design, weight[cell])


def _scan(borrowers: pd.DataFrame, ratio: str, settings: Settings) -> list[dict]:
    """The likelihood at each cut-off, over all implicates together, with weights that sum to the sample size."""
    rows = borrowers.dropna(subset=ratio)
    if rows.empty:
        return []
    n_implicates = rows["implicate"].nunique()
    controls, group = np.unique(screen(_controls(rows)).design.to_numpy(), axis=0, return_inverse=True)
    weight = (rows["weight"] / rows["weight"].mean() / n_implicates).to_numpy()
    cells = _Cells(controls, group, rows["in_arrears"].to_numpy(dtype=int), weight)
    start, stop, step = (settings[f"arrears_scan_{name}"] for name in ("from", "to", "step"))
    scan = []
    for cut_off in np.arange(start, stop + _ROUNDING, step).round(9):
        flag = rows[ratio].to_numpy() >= cut_off - _ROUNDING
        thin = _too_thin(np.bincount(2 * flag + cells.in_arrears, minlength=4), n_implicates, settings)
        fit = Solution(status="not_estimable", reason=thin) if thin else cells.fit(flag)
        scan.append(
            {
                "cut_off": cut_off,
                "flagged_share": np.average(flag, weights=weight),
                "log_likelihood": fit.log_likelihood,
                "log_odds_ratio": None if fit.estimates is None else fit.estimates[0],
                "status": fit.status,
                "reason": fit.reason,
            }
        )
    return scan
