"""The likelihood of a probit with selection, with its analytic gradient and Hessian."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from lienhouse.estimators.normal import log_bivariate_cdf, log_density
from lienhouse.estimators.probit import probit_rows


class Derivatives(NamedTuple):
    value: float
    gradient: np.ndarray
    hessian: np.ndarray


@dataclass(frozen=True)
class JointLikelihood:
    """Parameters are the selection coefficients, the outcome coefficients, then atanh(rho).

    The first `n_both` rows of the two designs are the same cases, selected and with an outcome. Each
    further row counts in its own equation alone, such as an application that was rejected.
    """

    selection_design: np.ndarray
    is_selected: np.ndarray
    outcome_design: np.ndarray
    outcome: np.ndarray
    n_both: int

    def evaluate(self, parameters: np.ndarray) -> Derivatives:
        z, x, both = self.selection_design, self.outcome_design, self.n_both
        a, b = z @ parameters[: z.shape[1]], x @ parameters[z.shape[1] : -1]
        rho, signs = np.tanh(parameters[-1]), 2 * self.outcome - 1
        pair = _pair(a[:both], b[:both], rho, signs[:both])
        log_a, d_a, d_aa = probit_rows(a[both:], 2 * self.is_selected[both:] - 1)
        log_b, d_b, d_bb = probit_rows(b[both:], signs[both:])

        # d rho / d atanh(rho)
        slope = 1 - rho**2
        gradient = np.concatenate(
            [np.append(pair["a"], d_a) @ z, np.append(pair["b"], d_b) @ x, [slope * pair["r"].sum()]]
        )
        zz = (z.T * np.append(pair["aa"], d_aa)) @ z
        xx = (x.T * np.append(pair["bb"], d_bb)) @ x
        zx = (z[:both].T * pair["ab"]) @ x[:both]
        zr, xr = slope * (pair["ar"] @ z[:both])[None], slope * (pair["br"] @ x[:both])[None]
        rr = np.array([[slope**2 * pair["rr"].sum() - 2 * rho * gradient[-1]]])
        hessian = np.block([[zz, zx, zr.T], [zx.T, xx, xr.T], [zr, xr, rr]])
        return Derivatives(float(pair["log"].sum() + log_a.sum() + log_b.sum()), gradient, hessian)


def _pair(a: np.ndarray, index: np.ndarray, rho: float, signs: np.ndarray) -> dict[str, np.ndarray]:
    """log N2(a, sign * index; sign * rho), and its derivatives in a, the index (b) and rho (r)."""
    b, r, variance = signs * index, signs * rho, 1 - rho**2
    spread = np.sqrt(variance)
    log_p = log_bivariate_cdf(a, b, r)
    b_given_a, a_given_b = (b - r * a) / spread, (a - r * b) / spread
    d_a = np.exp(log_density(a) + special.log_ndtr(b_given_a) - log_p)
    d_b = np.exp(log_density(b) + special.log_ndtr(a_given_b) - log_p)
    d_r = np.exp(log_density(a) + log_density(b_given_a) - log_p) / spread
    return {
        "log": log_p,
        "a": d_a,
        "b": signs * d_b,
        "r": signs * d_r,
        "aa": -a * d_a - r * d_r - d_a**2,
        "bb": -b * d_b - r * d_r - d_b**2,
        "ab": signs * (d_r - d_a * d_b),
        "ar": -signs * d_r * (a_given_b / spread + d_a),
        "br": -d_r * (b_given_a / spread + d_b),
        "rr": d_r * ((r + a_given_b * b_given_a) / variance - d_r),
    }
