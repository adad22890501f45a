"""Applications drawn exactly from the probit with selection."""

import numpy as np
import pandas as pd

from lienhouse.estimators.joint_probit import fit_joint_probit

APPROVAL = {"intercept": 0.3, "income": 0.7, "is_married": 0.3, "is_lenient_lender": 1.1}
DEFAULT = {"intercept": -0.9, "income": -0.5, "is_married": -0.2, "ltv": 0.6}


def random_applications(seed, n_rows, rho):
    """A tenth of the approved sign no contract. Only loans have an outcome."""
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "intercept": 1.0,
            "income": rng.normal(size=n_rows),
            "is_married": 1.0 * (rng.random(n_rows) < 0.5),
            "is_lenient_lender": 1.0 * (rng.random(n_rows) < 0.4),
            "ltv": rng.random(n_rows),
        }
    )
    first, own = rng.normal(size=(2, n_rows))
    second = rho * first + np.sqrt(1 - rho**2) * own
    is_approved = frame[list(APPROVAL)] @ pd.Series(APPROVAL) + first > 0
    would_default = frame[list(DEFAULT)] @ pd.Series(DEFAULT) + second > 0
    has_loan = is_approved & (rng.random(n_rows) < 0.9)
    return frame.assign(is_approved=is_approved, is_defaulted=(1.0 * would_default).where(has_loan))


def fit_both(frame, approval=tuple(APPROVAL)[1:], default=tuple(DEFAULT)[1:]):
    loans = frame[frame["is_defaulted"].notna()]
    return fit_joint_probit(frame["is_approved"], frame[list(approval)], loans["is_defaulted"], loans[list(default)])
