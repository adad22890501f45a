"""Credit that mortgage borrowers already hold, at any lender. It is always paid on time."""

import numpy as np
import pandas as pd

from lienhouse.demo.chain import PERFORMING
from lienhouse.demo.draws import N_MONTHS, annuity, first_days, identifiers, pick
from lienhouse.demo.histories import REPAID, STILL_OPEN, Histories
from lienhouse.demo.truth import REGISTER


def simulate_other_products(rng: np.random.Generator, mortgages: pd.DataFrame) -> pd.DataFrame:
    borrowers = mortgages.drop_duplicates("borrower_id")
    n_held = pick(rng, {0: 0.86, 1: 0.09, 2: 0.035, 3: 0.015}, len(borrowers))
    holders = borrowers.loc[borrowers.index.repeat(n_held)].reset_index(drop=True)
    n = len(holders)
    month = (holders["month"].to_numpy() - rng.integers(0, 18, n)).clip(0)
    amount = rng.lognormal(9, 0.7, n).round(-1)
    rate = rng.uniform(6, 14, n).round(2)
    term = pick(rng, {24: 0.6, 36: 0.4}, n)
    return holders[["borrower_id", "borrower_age", "country", "region"]].assign(
        loan_id=identifiers("K", np.arange(n)),
        lender_id=pick(rng, REGISTER.lender_shares, n),
        product=pick(rng, {"consumer_loan": 0.5, "car_loan": 0.3, "credit_card": 0.2}, n),
        month=month,
        origination_date=first_days(month),
        original_amount=amount,
        term_months=term,
        interest_rate_pct=rate,
        instalment=annuity(amount, rate, term).round(2),
        rate_type="fixed",
        purpose="other",
        is_defaulted=False,
    )


def clean_histories(loans: pd.DataFrame) -> Histories:
    term = loans["term_months"].to_numpy()
    age_at_end = N_MONTHS - 1 - loans["month"].to_numpy()
    shape = (N_MONTHS, len(loans))
    return Histories(
        states=np.full(shape, PERFORMING, dtype="int8"),
        missed_instalments=np.zeros(shape, dtype="int16"),
        is_forborne=np.zeros(shape, dtype=bool),
        last_age=np.minimum(term, age_at_end),
        exit_code=np.where(term <= age_at_end, REPAID, STILL_OPEN),
    )
