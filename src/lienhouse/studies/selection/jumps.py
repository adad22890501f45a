"""The fitted line in LTV, and how it breaks at each cut: its jump and its change of slope."""

import numpy as np
import pandas as pd

from lienhouse.estimators.design import Term, build_design
from lienhouse.estimators.results import INTERCEPT, Fit, Outcome, tidy
from lienhouse.estimators.sample import Limits
from lienhouse.studies.selection.records import concatenate
from lienhouse.studies.selection.terms import SEED, columns_of

LTV_COLUMNS = {"original_ltv", "ltv_band"}
MEASURES = ["jump", "slope_change"]
_STEP = 1e-6
_POINTS_PER_BAND = 9


def fitted_line(fit: Fit, terms: list[Term], loans: pd.DataFrame) -> pd.DataFrame:
    """The fit along each band's range of LTV, with other terms at their means. Empty if there is no one line."""
    ltv_terms = [term for term in terms if columns_of(term) & LTV_COLUMNS and term.term in fit.estimates]
    if not ltv_terms or any(columns_of(term) - LTV_COLUMNS for term in ltv_terms):
        return pd.DataFrame()
    points = concatenate(
        pd.DataFrame(
            {"ltv_band": band, "original_ltv": np.unique(np.linspace(ltvs.min(), ltvs.max(), _POINTS_PER_BAND))}
        )
        for band, ltvs in loans.groupby("ltv_band")["original_ltv"]
    )
    held = {term: mean for term, mean in fit.means.items() if term not in {each.term for each in ltv_terms}}
    varied = build_design(points, ltv_terms, SEED).matrix
    weights = varied.join(pd.DataFrame({INTERCEPT: 1.0} | held, varied.index))[fit.estimates.index].to_numpy()
    variances = ((weights @ fit.covariance.to_numpy()) * weights).sum(axis=1)
    estimates, df = weights @ fit.estimates.to_numpy(), fit.n_obs - len(fit.estimates)
    line = tidy(list(points["ltv_band"]), estimates, np.sqrt(variances.clip(min=0)), df)
    return line.rename(columns={"term": "ltv_band", "estimate": "elgd"}).assign(ltv=points["original_ltv"])


def measure_jumps(
    fit: Fit, terms: list[Term], loans: pd.DataFrame, cuts: list[tuple[float, str, str]], limits: Limits
) -> pd.DataFrame:
    """`loans` are the rows fitted. Each cut comes with the bands under and over it."""
    ltv_terms = [term for term in terms if columns_of(term) & LTV_COLUMNS]
    frames = []
    for cut, below, above in cuts:
        sides = {band: loans.loc[loans["ltv_band"] == band, "original_ltv"] for band in (below, above)}
        thin = [band for band, ltvs in sides.items() if len(ltvs) < limits.few_rows_per_term or ltvs.nunique() < 2]
        if thin:
            found = _none(f"band {thin[0]} needs {limits.few_rows_per_term} loans, not all of one LTV")
        elif any(columns_of(term) - LTV_COLUMNS for term in ltv_terms):
            found = _none("a term multiplies LTV or its band by another column, so there is no one jump")
        else:
            found = _contrasts(fit, _weights(ltv_terms, cut, below, above))
        frames.append(found.assign(ltv_cut=cut, n_below=len(sides[below]), n_above=len(sides[above])))
    return concatenate(frames).rename(columns={"term": "measure"})


def _weights(terms: list[Term], cut: float, below: str, above: str) -> pd.DataFrame:
    """Each term's part in each measure, from two points on either side. It holds whatever the base band."""
    ltvs = cut + _STEP * np.array([-2, -1, 1, 2])
    points = pd.DataFrame({"original_ltv": ltvs, "ltv_band": [below, below, above, above]})
    design = build_design(points, terms, SEED).matrix
    differences = np.array([[1, -2, 2, -1], np.array([1, -1, -1, 1]) / _STEP])
    weights = pd.DataFrame(differences @ design.to_numpy(), index=MEASURES, columns=design.columns).round(8)
    return weights.loc[:, weights.any()]


def _contrasts(fit: Fit, weights: pd.DataFrame) -> pd.DataFrame:
    if weights.empty:
        return _none("no term changes at this cut")
    dropped = [term for term in weights if term not in fit.estimates]
    if dropped:
        return _none(f"the regression dropped {', '.join(dropped)}")
    terms = weights.columns
    estimates = (weights @ fit.estimates[terms]).to_numpy()
    variances = np.diag(weights @ fit.covariance.loc[terms, terms] @ weights.T)
    found = tidy(MEASURES, estimates, np.sqrt(variances.clip(min=0)), fit.n_obs - len(fit.estimates))
    outcome = Outcome()
    if np.isnan(variances).any():
        outcome = outcome.flagged("warning", "the regression gives no standard error for these terms")
    return found.assign(**vars(outcome))


def _none(reason: str) -> pd.DataFrame:
    unknown = np.full(len(MEASURES), np.nan)
    return tidy(MEASURES, unknown, unknown).assign(status="not_estimable", reason=reason)
