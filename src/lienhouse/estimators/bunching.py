"""A test for more loans just under a cut than the rest of the histogram leads one to expect."""

import warnings
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy import special
from statsmodels.genmod.families import Poisson
from statsmodels.genmod.generalized_linear_model import GLM
from statsmodels.tools.sm_exceptions import PerfectSeparationWarning

from lienhouse.estimators.results import Outcome

DEGREE = 2
#: The normal approximation needs about this many loans expected under the cut.
MIN_EXPECTED = 5
MIN_FILLED_BINS_A_SIDE = 3


@dataclass(frozen=True, kw_only=True)
class Bunching(Outcome):
    n_observed: int | None = None
    n_expected: float | None = None
    #: Observed over expected, less one.
    excess_share: float | None = None
    statistic: float | None = None
    #: One-sided, against no excess.
    p_value: float | None = None


def measure_bunching(counts: pd.Series, window: int, hole: int, span: int) -> Bunching:
    """Compare the `window` bins up to a cut with a smooth curve through the other bins within `span`.

    `counts` is indexed by bin: 0 ends at the cut and 1 starts there. The `hole` bins over the cut are left
    out, since that is where bunched loans come from. The curve is a Poisson regression on a quadratic.
    Scatter beyond Poisson's, such as heaps at round numbers, widens the test.
    """
    bins = np.arange(1 - span, span + 1)
    loans = counts.reindex(bins, fill_value=0).to_numpy(dtype=float)
    below, above, inside = bins <= -window, bins > hole, (bins > -window) & (bins <= 0)
    observed = int(loans[inside].sum())
    result = Bunching(n_observed=observed)
    if min(np.count_nonzero(loans[side]) for side in (below, above)) < MIN_FILLED_BINS_A_SIDE:
        reason = f"needs loans in {MIN_FILLED_BINS_A_SIDE} bins on each side of the cut, beyond those next to it"
        return result.flagged("not_estimable", reason)

    powers = np.vander(bins / span, DEGREE + 1)
    with warnings.catch_warnings():
        # A curve through every count is no fault here.
        warnings.simplefilter("ignore", PerfectSeparationWarning)
        curve = GLM(loans[below | above], powers[below | above], family=Poisson()).fit()
    if not curve.converged:
        return result.flagged("not_converged", "no smooth curve could be fitted to the histogram")
    by_bin = curve.predict(powers[inside])
    expected, gradient = float(by_bin.sum()), by_bin @ powers[inside]
    if expected < MIN_EXPECTED:
        return result.flagged("not_estimable", f"fewer than {MIN_EXPECTED} loans are expected under the cut")
    dispersion = max(1, curve.pearson_chi2 / curve.df_resid)
    variance = dispersion * (expected + gradient @ curve.cov_params() @ gradient)
    statistic = float((observed - expected) / np.sqrt(variance))
    return replace(
        result,
        n_expected=expected,
        excess_share=observed / expected - 1,
        statistic=statistic,
        p_value=float(special.stdtr(curve.df_resid, -statistic)),
    )
