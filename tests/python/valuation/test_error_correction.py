import json

import numpy as np
import pandas as pd
import pytest

from lienhouse.estimators.cointegration import solve
from lienhouse.estimators.error_correction import (
    Deterministic,
    cointegration_rank,
    fit_long_run,
    johansen_statistics,
    johansen_test,
)
from support.simulations import housing_market


@pytest.fixture(scope="module")
def denmark(shared):
    folder = shared / "reference" / "johansen_denmark"
    levels = pd.read_csv(folder / "data.csv")[["LRM", "LRY", "IBO", "IDE"]]
    return levels, json.loads((folder / "expected.json").read_text())


@pytest.mark.parametrize(
    ("name", "model"),
    [
        ("unrestricted_const_K2", Deterministic("co")),
        ("unrestricted_const_K3", Deterministic("co")),
        ("restricted_const_K2", Deterministic("ci")),
        ("restricted_trend_K2", Deterministic("coli")),
        ("jj1990_seasonal", Deterministic("ci", seasons=4)),
    ],
)
def test_matches_urca(denmark, name, model):
    levels, expected = denmark[0], denmark[1]["models"][name]
    statistics = johansen_statistics(levels, expected["K"] - 1, model)
    assert list(statistics["trace"]) == pytest.approx(expected["trace"], rel=1e-7)
    assert list(statistics["max_eigenvalue"]) == pytest.approx(expected["max_eigen"], rel=1e-7)
    relation = fit_long_run(levels, expected["K"] - 1, model=model).set_index("term")["estimate"]
    assert list(-relation[1:4]) == pytest.approx(np.ravel(expected["rank1"]["beta"])[1:4], rel=1e-7)
    assert relation["adjustment"] == pytest.approx(expected["rank1"]["alpha"][0][0], rel=1e-7)


def test_no_lagged_differences_gives_the_textbook_statistics(denmark):
    levels, expected = denmark
    trace = expected["no_lagged_differences"]["textbook_trace"]
    assert list(johansen_statistics(levels, 0)["trace"]) == pytest.approx(trace, rel=1e-7)


def test_the_level_of_the_test_decides_a_close_case(denmark):
    ranks = [cointegration_rank(johansen_test(denmark[0], 1, level)) for level in (0.05, 0.01)]
    assert ranks == [1, 0]


def test_independent_random_walks_are_seldom_found_cointegrated():
    rng = np.random.default_rng(0)
    walks = (pd.DataFrame(rng.normal(0.5, 1, (150, 2)).cumsum(axis=0)) for _ in range(200))
    rejections = [cointegration_rank(johansen_test(levels, 1, 0.05)) > 0 for levels in walks]
    assert 0.01 < np.mean(rejections) < 0.10


@pytest.mark.parametrize("lags", [0, 2])
def test_the_batched_regression_equals_statsmodels(lags):
    series, _ = housing_market(np.random.default_rng(2), 80, adjustment=-0.2, n_fundamentals=2)
    levels = series[["log_price", "log_income", "log_housing_stock"]]
    shifters = pd.DataFrame({"policy": 1.0 * (np.arange(80) > 30)}, levels.index)
    traces = [solve(levels, lags, levels[[]]).trace(rank)[0] for rank in range(3)]
    assert traces == pytest.approx(list(johansen_statistics(levels, lags)["trace"]), rel=1e-6)
    vector = solve(levels, lags, shifters).relations[0, :, 0]
    expected = fit_long_run(levels, lags, shifters)["estimate"][1:-1]
    assert list(-vector[1:] / vector[0]) == pytest.approx(list(expected), rel=1e-6)
