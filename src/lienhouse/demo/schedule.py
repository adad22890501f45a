"""What a loan would owe had every instalment been paid."""

import numpy as np
import pandas as pd

_N_DRAWS, _MONTHS_BETWEEN_DRAWS = 4, 3


def schedule(loans: pd.DataFrame, loan: np.ndarray, age: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The amount drawn so far, and the balance had every instalment been paid."""
    amount, instalment, rate_pct = (
        loans[name].to_numpy()[loan] for name in ("original_amount", "instalment", "interest_rate_pct")
    )
    is_staged = (loans["purpose"] == "construction").to_numpy()[loan]
    drawn_share = np.where(is_staged, np.minimum((1 + age // _MONTHS_BETWEEN_DRAWS) / _N_DRAWS, 1), 1)
    n_paid = (age - is_staged * (_N_DRAWS - 1) * _MONTHS_BETWEEN_DRAWS).clip(0)
    growth = (1 + rate_pct / 1200) ** n_paid
    scheduled = (amount * growth - instalment * (growth - 1) * 1200 / rate_pct).clip(0, amount)
    return amount * drawn_share, scheduled * drawn_share
