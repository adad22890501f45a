"""Random regression data, and reference answers, for the tests of the least-squares estimators."""

import json

import numpy as np
import pandas as pd

SLOPES = {"a": 1.0, "b": -0.5, "flag": 0.3}


def reference(shared, name):
    folder = shared / "reference" / name
    return pd.read_csv(folder / "data.csv"), json.loads((folder / "expected.json").read_text())


def random_loans(seed, n_rows=300):
    """Loans with known slopes, lender and region effects, and a third of the LTVs tied at 100."""
    rng = np.random.default_rng(seed)
    lender, region = rng.integers(12, size=n_rows), rng.integers(6, size=n_rows)
    frame = pd.DataFrame(
        {
            "lender": [f"bank {code}" for code in lender],
            "region": region,
            "a": rng.normal(size=n_rows) + lender / 6,
            "b": rng.normal(size=n_rows) - region / 3,
            "flag": (rng.random(n_rows) < 0.3).astype(float),
            "ltv": np.where(rng.random(n_rows) < 1 / 3, 100.0, rng.integers(60, 125, size=n_rows)),
        }
    )
    frame["effect"] = lender / 4 + region / 5
    frame["y"] = frame[list(SLOPES)] @ pd.Series(SLOPES) + rng.normal(size=n_rows) * 0.5
    return frame


def with_dummies(design, effects=None):
    """The design as a matrix, with a constant and explicit dummies."""
    blocks = [np.ones((len(design), 1)), design.to_numpy(dtype=float)]
    if effects is not None:
        blocks.append(pd.get_dummies(effects.astype(str), drop_first=True).to_numpy(dtype=float))
    return np.hstack(blocks)


def refit_ssr(outcome, matrix):
    residuals = outcome - matrix @ np.linalg.lstsq(matrix, outcome, rcond=1e-11)[0]
    return float(residuals @ residuals)
