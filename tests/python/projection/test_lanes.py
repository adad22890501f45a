import numpy as np
import pytest

from lienhouse.projection.lanes import compiled, exp, get, log1p, put
from lienhouse.projection.layout import BLOCK


@compiled()
def apply(values, results):
    for row in range(len(values)):
        put(results, exp(get(values, row)), 0, row)
        put(results, log1p(get(values, row)), 1, row)


def on_lanes(values):
    results = np.zeros((2, len(values) // BLOCK, BLOCK))
    apply(values.reshape(-1, BLOCK), results)
    return results.reshape(2, -1)


def test_exp_and_log_are_numpys_to_fifteen_digits():
    powers, rates = np.linspace(-600, 600, 8000), np.geomspace(1e-9, 0.5, 8000)
    assert on_lanes(powers)[0] == pytest.approx(np.exp(powers), rel=2e-15, abs=0)
    assert on_lanes(rates)[1] == pytest.approx(np.log1p(rates), rel=2e-15, abs=0)


def test_a_missing_value_stays_missing_and_an_infinite_one_is_held():
    found = on_lanes(np.array([np.nan, -np.inf, np.inf, 0, 0, 0, 0, 0]))[0]
    assert found[:4] == pytest.approx([np.nan, np.exp(-600), np.exp(600), 1], nan_ok=True, abs=0, rel=1e-12)
