"""Why a loan has no figures, and what was assumed for one that has."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lienhouse.projection import drivers
from lienhouse.projection.model import Model

#: A figure counts as fitted when the sample held at least this many of each event that it rests on.
ENOUGH_EVENTS = 30

_LACKS = {
    "lacks_property_value": f"an LTV of {drivers.ASSUMED_ORIGINAL_LTV:.0%} at origination",
    "lacks_price_index": "no change in prices since origination",
    "lacks_term": f"a term of {drivers.ASSUMED_TERM_MONTHS} months",
    "lacks_interest_rate": "the market's interest rate",
    "is_stale": f"no change since its last report, over {drivers.MONTHS_UNTIL_STALE} months ago",
    "is_past_term": f"repayment in {drivers.MONTHS_PAST_TERM} months, as the term has ended",
}


def null_reasons(loans: pd.DataFrame) -> pd.Series:
    balance = loans["balance"].to_numpy(dtype=float, na_value=np.nan)
    reasons = {
        "No report gives its balance. Add balance to its snapshots.": ~np.isfinite(balance),
        "Its balance is negative. Correct it, or give the loan an exit_reason.": balance < 0,
    }
    return _in_words(np.select(list(reasons.values()), range(1, len(reasons) + 1)), [None, *reasons])


def assumptions_made(book: pd.DataFrame) -> pd.Series:
    codes, patterns = pd.factorize(book[list(_LACKS)].to_numpy() @ 2 ** np.arange(len(_LACKS)))
    words = ["; ".join(text for bit, text in enumerate(_LACKS.values()) if each >> bit & 1) for each in patterns]
    return _in_words(codes, [each or None for each in words])


def basis_of(model: Model, book: pd.DataFrame) -> pd.Series:
    """Whether the book's own history stands behind both the chance of default and the loss, one of them, or neither."""

    def is_fitted(*endings: str) -> bool:
        return sum(n for move, n in model.events.items() if move.endswith(endings)) >= ENOUGH_EVENTS

    has_loss = "severity" in model.equations and is_fitted("_to_liquidated")
    has_chance = np.where(
        book["has_arrears_status"],
        is_fitted("current_to_default", "late_30_to_default", "late_60_to_default"),
        is_fitted("performing_to_default"),
    )
    has_chance = np.where(book["state"] == "default", is_fitted("_to_liquidated", "_to_cured"), has_chance)
    lacks_value = book["lacks_property_value"].to_numpy()
    codes = np.select([has_chance & has_loss & ~lacks_value, has_chance | has_loss], [0, 1], 2)
    return _in_words(codes, ["fitted", "partly_assumed", "assumed"])


def _in_words(codes: np.ndarray, words: Sequence[str | None]) -> pd.Series:
    return pd.Series(pd.array(words, dtype="str").take(codes))
