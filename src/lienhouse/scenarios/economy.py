"""The book's places, and what macro/ says of them up to the reporting month."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lienhouse.scenarios.series import INDICES, to_scale

_EURO_AREA = "AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK"
_OTHER_MEMBERS = "CZ DK HU PL RO SE"


def month_number(months: pd.Series) -> pd.Series:
    dates = pd.to_datetime(months)
    return (12 * dates.dt.year + dates.dt.month - 1).astype("int64")


def month_name(number: int) -> str:
    return f"{number // 12}-{number % 12 + 1:02}"


class Economy:
    """`places` has country, lineage (nearest first) and reporting_month. `macro` has series, geo, month and value."""

    def __init__(self, places: pd.DataFrame, macro: pd.DataFrame) -> None:
        self.month = int(month_number(places["reporting_month"]).max())
        self.countries = sorted(set(places["country"]))
        self.lineages: dict[str, list[str]] = {}
        self.country_of: dict[str, str] = {}
        for country, lineage in zip(places["country"], places["lineage"], strict=True):
            ordered = list(dict.fromkeys(lineage))
            ordered = ordered[: ordered.index(country) + 1]
            for at, geo in enumerate(ordered):
                self.lineages[geo], self.country_of[geo] = ordered[at:], country
        usable = macro[~macro["series"].isin(INDICES) | (macro["value"] > 0)]
        self._series = {
            (str(series), str(geo)): rows.set_index("number")["value"].sort_index()
            for (series, geo), rows in usable.assign(number=month_number(usable["month"])).groupby(["series", "geo"])
        }
        self.series_names = {series for series, _ in self._series}
        self.geos = {geo for _, geo in self._series} | {geo for place in self.lineages for geo in self.parents(place)}

    def parents(self, geo: str) -> list[str]:
        """The places whose scenario may stand for this one, nearest first."""
        country = self.country_of[geo]
        in_euro_area = country in _EURO_AREA.split()
        return self.lineages[geo] + ["EA"] * in_euro_area + ["EU"] * (in_euro_area or country in _OTHER_MEMBERS.split())

    def last_known(self, series: str, geo: str, month: int | None = None) -> tuple[int, float] | None:
        """The month and value of the place's own latest observation at or before a month, or the reporting month."""
        values = self._series.get((series, geo))
        known = None if values is None else values.loc[: self.month if month is None else month]
        return None if known is None or known.empty else (int(known.index[-1]), float(known.iloc[-1]))

    def nearest_value(self, series: str, geo: str, month: int | None = None) -> float | None:
        found = (self.last_known(series, each, month) for each in self.lineages.get(geo, [geo]))
        return next((known[1] for known in found if known), None)

    def history(self, series: str, country: str) -> np.ndarray:
        """The country's monthly history on the scale of changes. Without one, the mean change of its regions."""
        if self.last_known(series, country):
            return self._monthly(series, [country])
        regions = [geo for geo, own in self.country_of.items() if own == country and self.last_known(series, geo)]
        return self._monthly(series, sorted(regions)) if regions else np.zeros(1)

    def _monthly(self, series: str, geos: Sequence[str]) -> np.ndarray:
        table = pd.DataFrame({geo: self._series[series, geo].loc[: self.month] for geo in geos})
        table = table.reindex(range(table.index.min(), table.index.max() + 1)).interpolate(limit_area="inside")
        changes = pd.DataFrame(to_scale(series, table.to_numpy())).diff().mean(axis=1)
        return changes.fillna(0).cumsum().to_numpy()
