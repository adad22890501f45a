"""The records that the engine hands to the kernel, and gets back.

A record holds a block of loans, and each field has one value for each of them. The kernel takes a field's values as one
vector (see lanes.py). Amounts are for an opening balance of one.
"""

import numpy as np

from lienhouse.projection.states import ARREARS_MOVES, BAND_STARTS, EQUATIONS, WORKOUT_EQUATIONS

BLOCK = 8
#: Flows are added as whole numbers of 1 / UNITS, in two parts, so that their sum is exact in any order.
UNITS, CARRY = 2.0**20, 2.0**26
N_EQUATIONS, N_BANDS = len(EQUATIONS), len(BAND_STARTS)
N_PERFORMING_EQUATIONS = N_EQUATIONS - len(WORKOUT_EQUATIONS)
#: Loans in default are followed by the month until the last band, which is one cohort.
N_COHORTS = BAND_STARTS[-1] + 1
#: The first three are the states of a loan that is not in default. `cured` is `current` with a past default.
STATES = ("current", "late_30", "late_60", "default", "repaid")

BALANCES = ("current_balance", "cured_balance", "late_30_balance", "late_60_balance", "default_balance")
MOVEMENTS = (
    *("scheduled_principal", "prepaid", "fell_behind", "caught_up", "new_defaults", "new_defaults_from_arrears"),
    *("cured", "repaid_in_default", "liquidated", "loss", "discounted_loss"),
)
FLOWS = (*BALANCES, *MOVEMENTS)
#: What is worked out backwards for a loan in each state: its loss, or its chance of a first default, from then on.
MEASURES = (
    *("loss_lifetime", "cured_loss_lifetime", "loss_12m", "cured_loss_12m"),
    *("default_probability_lifetime", "default_probability_12m", "defaulting_12m", "survival_12m"),
    *("default_probability_36m", "survival_36m"),
)
#: Columns of LOANS that come straight from drivers.with_drivers.
DRIVERS = (
    *("own_ltv_pct", "lien_ltv_pct", "loan_age_months", "remaining_months", "full_term_months", "amortises"),
    *("reset_age_months", "rate_pct", "floating_rate_pct", "market_rate_pct", "debt_service_per_instalment"),
)


def _record(*rows: str, whole: tuple[str, ...] = (), **tables: tuple[int, ...]) -> np.dtype:
    fields: list[tuple[str, str, tuple[int, ...]]] = [(name, "f8", (BLOCK,)) for name in rows]
    fields += [(name, "i8", (BLOCK,)) for name in whole]
    fields += [(name, "f8", (*shape, BLOCK)) for name, shape in tables.items()]
    return np.dtype(fields, align=True)


LOANS = _record(
    *DRIVERS,
    *("amount", "discount", "was_in_default", "can_cure", "net_price", "price_spread", "monthly_carry", "uninsured"),
    *("state", "cohort", "end_month"),
    whole=("economy", "flow_group"),
    # Each equation's log-odds from the terms that never change.
    fixed=(N_EQUATIONS,),
    # What a past default multiplies each equation's odds by.
    after_cure=(N_PERFORMING_EQUATIONS,),
    # The reference loan's odds of each move, which differ for a loan with no arrears status.
    move_odds=(len(ARREARS_MOVES),),
)
#: The chances of one step of a month or more. Layer 0 has not defaulted since the opening month, and layer 1 has.
STEP = _record(
    "current_ltv_pct",
    moves=(2, 3, len(STATES)),
    sold=(N_BANDS,),
    redeemed=(N_BANDS,),
    cured=(N_BANDS,),
    stays=(N_BANDS,),
    lost=(N_BANDS,),
)
#: The share of the opening balance that the schedule leaves at a month's start, and the share of that at its end.
MONTH = _record("share", "kept")
STOCK = _record(cohorts=(N_COHORTS,))
WORK = _record(
    *("discount", "net_price", "liens"),
    drivers=(6,),
    odds=(N_EQUATIONS,),
    flows=(len(FLOWS),),
    values=(len(MEASURES), 3),
    held=(2, 3),
    # In these two, the last row holds the oldest cohort for a moment, while the next one joins it.
    default_values=(N_COHORTS + 1,),
    cohorts=(N_COHORTS + 1,),
)
YEAR = _record(
    *("current_ltv_pct", "default_loss", "undiscounted_loss_lifetime"),
    flows=(len(FLOWS),),
    performing=(2, 3),
    values=(len(MEASURES), 3),
)


def zeros(shape: int | tuple[int, ...], record: np.dtype) -> np.ndarray:
    """Starts at a multiple of a vector's size, since one that straddles two cache lines loads at half the speed."""
    n_bytes, vector = int(np.prod(shape)) * record.itemsize, 8 * BLOCK
    memory = np.zeros(n_bytes + vector, np.uint8)
    return memory[-memory.ctypes.data % vector :][:n_bytes].view(record).reshape(shape)
