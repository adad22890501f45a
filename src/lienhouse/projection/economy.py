"""The economy that a loan's place has seen, and the one that a scenario gives it."""

import re
from collections.abc import Callable, Container, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lienhouse.errors import InputError
from lienhouse.scenarios.economy import month_name
from lienhouse.scenarios.series import INDICES

PRICES, GROWTH, MULTIPLE = "hpi_nominal", "price_growth_pct", "impairment_multiple"
MORTGAGE_RATE, BOND_YIELD = "mortgage_rate_pct", "yield_10y_pct"
#: Where a country has no mortgage rate, the market rate is its ten-year yield plus this.
MARGIN_OVER_YIELD_PCT = 1.7
#: Growth over the past year where no index says otherwise.
ASSUMED_GROWTH_PCT = 3.0

_EPOCH = 12 * 1970

Place = tuple[str, str]


def month_numbers(dates: pd.Series) -> np.ndarray:
    """As floats, with NaN for a missing date."""
    days = dates if pd.api.types.is_datetime64_dtype(dates) else pd.to_datetime(dates)
    months = days.to_numpy().astype("datetime64[M]")
    return np.where(np.isnat(months), np.nan, months.astype(np.int64) + _EPOCH)


def month_number(date: object) -> int:
    day = pd.Timestamp(date)
    return 12 * day.year + day.month - 1


def first_days(months: np.ndarray) -> np.ndarray:
    return (np.asarray(months, dtype=np.int64) - _EPOCH).astype("datetime64[M]").astype("datetime64[s]")


def nearest_geo(place: Place, geos: Container[str]) -> str | None:
    """The place itself, a NUTS parent or its country, in the order of the macro geo_lineage."""
    country, region = place
    nuts = {"GR": "EL", "GB": "UK"}.get(country, country)
    if re.fullmatch("[A-Z]{2}[0-9A-Z]{1,3}", region) and region[:2] in (nuts, "TL" if nuts == "UK" else nuts):
        lineage = [region, region[:4], region[:3], country, nuts]
    else:
        lineage = [region, country, nuts] if len(region) > 2 else [country, nuts]
    return next((geo for geo in lineage if geo in geos), None)


class Series:
    """Monthly series by place, from rows of series, geo, month and value. A value holds until the next one."""

    def __init__(self, rows: pd.DataFrame | None = None) -> None:
        self._values: dict[str, dict[str, tuple[np.ndarray, np.ndarray]]] = {}
        if rows is None or rows.empty:
            return
        rows = rows.assign(month=month_numbers(rows["month"])).dropna(subset=["value"]).sort_values("month")
        months, values = rows["month"].to_numpy(), rows["value"].to_numpy(float)
        for (name, geo), positions in rows.groupby(["series", "geo"]).indices.items():
            self._values.setdefault(name, {})[geo] = months[positions], values[positions]

    def __contains__(self, name: object) -> bool:
        return name in self._values

    def paths(self) -> list[tuple[str, str]]:
        return [(name, geo) for name, geos in self._values.items() for geo in geos]

    def values(self, name: str, geo: str) -> np.ndarray:
        return self._values[name][geo][1]

    def mapped(self, change: Callable[[str, str, np.ndarray], np.ndarray]) -> "Series":
        """The same months, with the values that `change` gives for each series, geo and its own values."""
        changed = Series()
        for name, geo in self.paths():
            months, values = self._values[name][geo]
            changed._values.setdefault(name, {})[geo] = months, change(name, geo, values)
        return changed

    def after(self, history: "Series") -> "Series":
        """These paths, each led up to by its history. It stands still before its first value."""
        joined = Series()
        for name, geo in self.paths():
            months, values = self._values[name][geo]
            known, past = history._values.get(name, {}).get(geo, (months, values))
            is_earlier = known < months[0]
            months, values = np.concatenate([[0], known[is_earlier], months]), np.append(past[is_earlier], values)
            joined._values.setdefault(name, {})[geo] = months, np.append(values[0], values)
        return joined

    def has(self, name: str, place: Place) -> bool:
        return nearest_geo(place, self._values.get(name, {})) is not None

    def at(self, name: str, place: Place, months: np.ndarray) -> np.ndarray:
        """NaN before the series starts, and for a place that has none."""
        geo = nearest_geo(place, self._values.get(name, {}))
        if geo is None:
            return np.full(np.shape(months), np.nan)
        known, values = self._values[name][geo]
        positions = np.searchsorted(known, months, side="right") - 1
        return np.where(positions >= 0, values[positions], np.nan)

    def last_month(self, name: str, place: Place) -> float:
        geo = nearest_geo(place, self._values.get(name, {}))
        return np.inf if geo is None else float(self._values[name][geo][0][-1])

    def between(self, name: str, place: Place, last: float) -> np.ndarray:
        """Every month's value, from the first known up to `last`."""
        geo = nearest_geo(place, self._values.get(name, {}))
        return np.empty(0) if geo is None else self.at(name, place, np.arange(self._values[name][geo][0][0], last + 1))

    def growth_pct(self, place: Place, months: np.ndarray, years: int = 1) -> np.ndarray:
        """Yearly growth of house prices over the years before each month, or before the index ends."""
        months = np.minimum(months, self.last_month(PRICES, place))
        return 100 * ((self.at(PRICES, place, months) / self.at(PRICES, place, months - 12 * years)) ** (1 / years) - 1)

    def market_series(self, place: Place) -> str:
        return MORTGAGE_RATE if self.has(MORTGAGE_RATE, place) else BOND_YIELD

    def market_rate_pct(self, place: Place, months: np.ndarray) -> np.ndarray:
        name = self.market_series(place)
        return self.at(name, place, months) + (MARGIN_OVER_YIELD_PCT if name == BOND_YIELD else 0)


@dataclass(frozen=True)
class Outlook:
    """The economy ahead of each group of loans. Each array has a row for each group, and a column for each month."""

    #: House prices as a multiple of the opening ones.
    prices: np.ndarray
    #: The market rate's change since the opening month.
    rate_change_pct: np.ndarray
    #: The multiple of the odds of falling behind.
    multiple: np.ndarray
    #: The series that terms name. One that the history lacks is NaN, and has only its changes.
    levels: dict[str, np.ndarray]
    changes: dict[str, np.ndarray]


def follow_paths(
    history: Series, paths: Series, places: list[Place], start: int, n_months: int, names: Iterable[str]
) -> Outlook:
    """Carry each place on from its own history by the changes in the nearest path. With no path it stands still."""
    months = start + np.arange(n_months)

    def path(name: str, place: Place) -> np.ndarray:
        values = paths.at(name, place, months)
        if np.isnan(values[0]) and not np.isnan(values[-1]):
            raise InputError(
                f"The path of {name} for {place[1]} starts after {month_name(start)}, the reporting month. "
                "Give it a value for that month, as its starting point."
            )
        return values

    def changes(name: str, place: Place) -> np.ndarray:
        values = path(name, place)
        if name in INDICES and (own := history.at(name, place, months[:1])[0]) > 0:
            values = values * own / values[0]
        return np.nan_to_num(values - values[0])

    def rate_changes(place: Place) -> np.ndarray:
        name = history.market_series(place)
        return changes(name if paths.has(name, place) else paths.market_series(place), place)

    def past_prices(place: Place) -> np.ndarray:
        past = history.at(PRICES, place, min(start, history.last_month(PRICES, place)) + np.arange(-12, 1))
        assumed = (1 + ASSUMED_GROWTH_PCT / 100) ** (np.arange(-12, 0) / 12)
        return assumed if np.isnan(past).any() else past[:-1] / past[-1]

    indices = np.array([path(PRICES, place) for place in places])
    if (indices <= 0).any():
        raise InputError(f"A path of {PRICES} is not above zero throughout. It must be an index, not a growth rate.")
    prices = np.nan_to_num(indices / indices[:, :1], nan=1.0)
    year_before = np.hstack([[past_prices(place) for place in places], prices])[:, :n_months]
    moves = {name: np.array([changes(name, place) for place in places]) for name in names if name != GROWTH}
    opening = {name: np.array([history.at(name, place, months[:1]) for place in places]) for name in moves}
    return Outlook(
        prices=prices,
        rate_change_pct=np.array([rate_changes(place) for place in places]),
        # A multiple dated at the end of a month applies during it.
        multiple=np.nan_to_num([paths.at(MULTIPLE, place, months + 1) for place in places], nan=1.0),
        levels={GROWTH: 100 * (prices / year_before - 1), **{name: opening[name] + moves[name] for name in moves}},
        changes=moves,
    )
