import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, special, stats

from lienhouse.estimators.normal import log_bivariate_cdf, mills_ratio

limits = st.floats(-8, 8)
correlations = st.floats(-0.99, 0.99)


def log_cdf(h, k, rho):
    return log_bivariate_cdf(np.array([h], dtype=float), np.array([k], dtype=float), rho)[0]


@pytest.mark.parametrize("rho", [-0.999, -0.6, 0, 0.3, 0.95, 0.999])
def test_matches_scipy(rho):
    points = np.array([(h, k) for h in (-3, -0.4, 0, 0.4, 2.5) for k in (-2, -0.4, 0, 1, 5)], dtype=float)
    expected = stats.multivariate_normal(cov=[[1, rho], [rho, 1]]).cdf(points)
    assert np.exp(log_bivariate_cdf(*points.T, rho)) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("h", "k", "rho"),
    [(-6, -6, 0.99), (-5, -4, -0.5), (-9, 3, 0.4), (-1, -1, -0.95), (2, -3, -0.99), (-20, -15, 0.2)],
)
def test_tails_keep_their_relative_accuracy(h, k, rho):
    value = log_cdf(h, k, rho)

    def over_value(x):
        return np.exp(stats.norm.logpdf(x) + special.log_ndtr((k - rho * x) / np.sqrt(1 - rho**2)) - value)

    assert integrate.quad(over_value, h - 8, h, points=[h - 1, h - 0.1])[0] == pytest.approx(1, rel=1e-8)


@given(limits, limits, correlations)
def test_the_two_outcomes_add_up_to_the_margin(h, k, rho):
    both = np.logaddexp(log_cdf(h, k, rho), log_cdf(h, -k, -rho))
    assert both == pytest.approx(special.log_ndtr(h), abs=1e-8)


@given(limits, limits)
def test_no_correlation_gives_the_product(h, k):
    assert log_cdf(h, k, 0) == pytest.approx(special.log_ndtr(h) + special.log_ndtr(k), abs=1e-8)


def test_mills_ratio_holds_where_the_distribution_underflows():
    assert mills_ratio(np.array([0.0, -50.0])) == pytest.approx([np.sqrt(2 / np.pi), 50.01998], rel=1e-6)
