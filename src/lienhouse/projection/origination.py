"""The chance of default that was expected at origination, for the window that a loan has left."""

import numpy as np
import pandas as pd

from lienhouse.projection import layout
from lienhouse.projection.blocks import Blocks
from lienhouse.projection.drivers import places_of, series_among, with_drivers
from lienhouse.projection.economy import (
    ASSUMED_GROWTH_PCT,
    GROWTH,
    PRICES,
    Outlook,
    Place,
    Series,
    month_numbers,
)
from lienhouse.projection.model import Model
from lienhouse.scenarios.built import baseline_path

#: Loans are taken this many economies at a time, which bounds the memory that their paths need.
_ECONOMIES_AT_ONCE = 2000


def origination_default_probabilities(
    model: Model, book: pd.DataFrame, history: Series, threads: int | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """For the next 12 months and for life, had the loan kept to its schedule in the economy that was expected.

    That economy is the baseline that would have been drawn for the loan's place in the quarter of its origination.
    `book` comes from with_drivers.
    """
    series = series_among(model.columns, history)
    ages = book["loan_age_months"].to_numpy().astype(np.int64)
    new = book.assign(month=book["contract_month"], balance=book["original_amount"], current_rate_pct=np.nan)
    new["interest_rate"] = book["interest_rate"].astype(float).fillna(book["current_rate_pct"].astype(float) / 100)
    new = with_drivers(new, history, model.columns).assign(state="current", was_in_default=False)
    growth = np.log1p(new["rate_pct"].to_numpy() / 1200)
    term = new["full_term_months"].to_numpy()
    is_repaying = new["amortises"].to_numpy() & (term > ages)
    owed = np.where(is_repaying, np.expm1(-growth * (term - ages)) / np.expm1(-growth * term), 1.0)
    new = new.assign(
        own_ltv_pct=new["own_ltv_pct"] * owed, loan_age_months=ages, remaining_months=book["remaining_months"]
    )

    place_codes, places = places_of(book)
    quarters = month_numbers(book["contract_month"]).astype(np.int64) // 3
    since = np.maximum(month_numbers(book["month"]).astype(np.int64) - 3 * quarters - 1, 0)
    codes, keys = pd.MultiIndex.from_arrays([place_codes, quarters, since]).factorize()
    results = np.empty((2, len(book)))
    for first in range(0, len(keys), _ECONOMIES_AT_ONCE):
        rows = np.flatnonzero((codes >= first) & (codes < first + _ECONOMIES_AT_ONCE))
        part = new.iloc[rows].reset_index(drop=True)
        blocks = Blocks(model, part, series, codes[rows] - first, np.zeros(len(rows), dtype=np.int64))
        starts = [(places[code], 3 * quarter + 1, age) for code, quarter, age in keys[first:][:_ECONOMIES_AT_ONCE]]
        rolled = blocks.roll(_expected(history, series, starts, blocks.starts[-1]), None, 0, False, False, threads)
        for row, measure in enumerate(("default_probability_12m", "default_probability_lifetime")):
            results[row, rows] = rolled.figure("values", layout.MEASURES.index(measure), 0)
    return results[0], results[1]


def _expected(history: Series, series: list[str], starts: list[tuple[Place, int, int]], n_months: int) -> Outlook:
    """Each baseline from a place and month, seen from some months later. Prices are a multiple of that month's."""
    prices, levels = [], {name: np.empty((len(starts), n_months)) for name in series}
    for row, (place, month, age) in enumerate(starts):
        past = history.between(PRICES, place, month)
        if len(past) <= 12:
            past = (1 + ASSUMED_GROWTH_PCT / 100) ** (np.arange(13) / 12)
        path = np.concatenate([past[-13:-1], baseline_path(PRICES, past, age + n_months - 1)])[age:] / past[-1]
        prices.append(path[12:])
        for name in series:
            if name == GROWTH:
                levels[name][row] = 100 * (path[12:] / path[:-12] - 1)
            else:
                known = history.between(name, place, month)
                levels[name][row] = baseline_path(name, known, age + n_months - 1)[age:] if len(known) else np.nan
    still = np.zeros((len(starts), n_months))
    return Outlook(np.array(prices), still, still + 1, levels, {})
