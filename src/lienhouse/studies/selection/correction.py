"""What Heckman's correction changes, and whether its term can be read as selection."""

import numpy as np
import pandas as pd

from lienhouse.estimators.heckman import LAMBDA, fitted_rows
from lienhouse.estimators.least_squares import fit_least_squares
from lienhouse.estimators.probit import standardise
from lienhouse.estimators.results import CONFIDENCE, Fit, tidy
from lienhouse.estimators.sample import Limits


def lambda_sensitivity(
    fit: Fit, outcome: pd.Series, design: pd.DataFrame, left_out: dict[str, pd.DataFrame], limits: Limits
) -> pd.DataFrame:
    """Lambda's coefficient as fitted, then with each variable that only the probit has, then with all of them.

    `design` includes lambda, and `left_out` has the terms of each such variable. Lambda is a function of them, so
    it stands in for any that affects the loss directly.
    """
    additions = {"none": [], **{column: [column] for column in left_out}}
    if len(left_out) > 1:
        additions["all"] = list(left_out)
    rows = []
    for added, columns in additions.items():
        # Lambda goes last, so that it is the term dropped if the others span it.
        blocks = [design.drop(columns=LAMBDA), *(left_out[name].add_prefix("added:") for name in columns)]
        wider = pd.concat([*blocks, design[LAMBDA]], axis=1)
        refit = fit_least_squares(outcome, wider, errors="robust", limits=limits) if columns else fit
        found = refit.coefficients.set_index("term").reindex([LAMBDA]).iloc[0]
        rows.append({"added": added, "added_columns": ", ".join(columns) or None, **found})
    table = pd.DataFrame(rows)
    is_stable = (table["p_value"] < 1 - CONFIDENCE) & (table["estimate"] * table["estimate"][0] > 0)
    return table.assign(t_statistic=table["estimate"] / table["std_error"], is_selection=is_stable.all())


def selection_bias(plain: Fit, corrected: Fit, outcome: pd.Series, design: pd.DataFrame) -> pd.DataFrame:
    """Each coefficient without lambda less that with it. `design` includes lambda, which is taken as known."""
    terms = plain.estimates.index.intersection(corrected.estimates.index, sort=False)
    without = _influence(plain, outcome, design.drop(columns=LAMBDA))
    difference = without[terms].sub(_influence(corrected, outcome, design)[terms], fill_value=0)
    summed = (plain.std_errors[terms] + corrected.std_errors[terms]).to_numpy()
    errors = np.where(np.isnan(summed), np.nan, np.sqrt((difference**2).sum()))
    first, second = plain.estimates[terms].to_numpy(), corrected.estimates[terms].to_numpy()
    rows = tidy(list(terms), first - second, errors).rename(columns={"estimate": "bias"})
    return rows.assign(estimate=first, corrected_estimate=second, summed_std_error=summed)


def _influence(fit: Fit, outcome: pd.Series, design: pd.DataFrame) -> pd.DataFrame:
    """Each row's pull on each estimate, scaled so that the sums of squares are the HC1 variances."""
    rows = fitted_rows(fit, outcome, design)
    scaled = standardise(design.loc[rows, fit.estimates.index[1:]])
    x = scaled.matrix
    residuals = outcome[rows].to_numpy() - x @ np.linalg.solve(scaled.to_given, fit.estimates.to_numpy())
    pulls = (x * residuals[:, None]) @ np.linalg.solve(x.T @ x, scaled.to_given.T)
    return pd.DataFrame(pulls * np.sqrt(len(x) / (len(x) - x.shape[1])), outcome.index[rows], scaled.terms)
