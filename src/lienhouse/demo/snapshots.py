"""The monthly rows that lenders report."""

import numpy as np
import pandas as pd
import pyarrow as pa

from lienhouse.demo.chain import DEFAULT
from lienhouse.demo.draws import first_days
from lienhouse.demo.histories import EXIT_REASONS, LIQUIDATED, STILL_OPEN, Histories
from lienhouse.demo.schedule import schedule

_DAYS_IN_A_MONTH = 30


def snapshots(loans: pd.DataFrame, histories: Histories, months: np.ndarray) -> pa.Table:
    """One row for each loan on the books in each of these months."""
    ages = months[:, None] - loans["month"].to_numpy()
    position, loan = np.nonzero((ages >= 0) & (ages <= histories.last_age))
    age = ages[position, loan]
    exit_code = np.where(age == histories.last_age[loan], histories.exit_code[loan], STILL_OPEN)
    is_open = exit_code == STILL_OPEN
    has_state = is_open | (exit_code == LIQUIDATED)
    missed = histories.missed_instalments[age, loan] * has_state
    overdue = missed * loans["instalment"].to_numpy()[loan]
    drawn, scheduled = schedule(loans, loan, age)
    # The cap keeps a construction loan's peak at its last draw.
    balance = np.minimum(scheduled + overdue, drawn) * is_open
    return pa.table(
        {
            "lender_id": pa.array(loans["lender_id"], pa.string()).take(loan),
            "loan_id": pa.array(loans["loan_id"], pa.string()).take(loan),
            "month": first_days(months)[position],
            "balance": balance.round(2),
            "days_past_due": missed * _DAYS_IN_A_MONTH,
            "overdue_amount": np.minimum(overdue, balance).round(2),
            "exit_reason": pa.array(EXIT_REASONS).take(pa.array(exit_code, mask=is_open)),
            "is_forborne": histories.is_forborne[age, loan] & is_open,
            "is_unlikely_to_pay": (histories.states[age, loan] == DEFAULT) & has_state,
        }
    )
