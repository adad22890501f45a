"""The register's calendar, and the random draws that several parts of the simulation share."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from lienhouse.demo.truth import REGISTER

FIRST_MONTH = np.datetime64(REGISTER.first_month)
N_MONTHS = int((np.datetime64(REGISTER.last_month) - FIRST_MONTH).astype(int)) + 1


def first_days(months: np.ndarray) -> np.ndarray:
    """Dates for months counted from the register's first."""
    return (FIRST_MONTH + np.asarray(months, dtype="int64")).astype("datetime64[D]")


def pick(rng: np.random.Generator, shares: Mapping, n: int) -> np.ndarray:
    return rng.choice(np.array(list(shares)), size=n, p=list(shares.values()))


def happens(rng: np.random.Generator, probability: float | np.ndarray, n: int) -> np.ndarray:
    return rng.random(n) < probability


def identifiers(prefix: str, numbers: np.ndarray) -> np.ndarray:
    return np.strings.add(prefix, np.strings.zfill((np.asarray(numbers) + 1).astype(str), 7))


def linear_index(coefficients: Mapping[str, float], terms: pd.DataFrame) -> np.ndarray:
    # Not a matrix product, whose last digit can depend on the number of threads.
    return np.sum([terms[name].to_numpy(float) * value for name, value in coefficients.items()], axis=0)


def annuity(amount: np.ndarray, rate_pct: np.ndarray, term_months: np.ndarray) -> np.ndarray:
    monthly = rate_pct / 1200
    return amount * monthly / (1 - (1 + monthly) ** -term_months)
