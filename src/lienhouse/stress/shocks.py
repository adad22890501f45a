"""The economies of the grid, the reverse test and the split by driver, drawn from the scenarios' own paths.

Every scenario has the same series, places and months, so paths can be mixed month by month.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from lienhouse.errors import InputError
from lienhouse.projection.economy import MULTIPLE, PRICES, Series
from lienhouse.scenarios.built import reverting
from lienhouse.scenarios.series import INTEREST_RATES, from_start, to_scale

UNEMPLOYMENT = "unemployment_pct"
DRIVERS = {PRICES: "house_prices", UNEMPLOYMENT: "unemployment", **dict.fromkeys(INTEREST_RATES, "interest_rates")}
#: The multiples of a scenario's gap from the baseline that the reverse test tries.
MULTIPLES = (0, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4)


def grid_steps(name: str, values: Sequence[object], highest: float) -> list[float]:
    steps = [each for each in values if isinstance(each, int | float) and not isinstance(each, bool)]
    if len(steps) < len(values) or not all(each == 0 or 0.5 <= each <= highest for each in steps):
        raise InputError(
            f"The setting {name} is {list(values)}, but each must be 0 or a number from 0.5 to {highest}. "
            "Write 20% as 20."
        )
    return sorted({float(each) for each in steps})


def grid_point(baseline: Series, price_fall_pct: float, unemployment_rise_pct: float, n_months: int) -> Series:
    """Prices fall and unemployment rises evenly from today's levels, and then revert as the built scenarios do."""
    sizes = {PRICES: np.log1p(-price_fall_pct / 100), UNEMPLOYMENT: unemployment_rise_pct}

    def shocked(name: str, _: str, values: np.ndarray) -> np.ndarray:
        if name not in sizes:
            return values
        changes = reverting(name, np.linspace(0, sizes[name], n_months + 1), _changes(name, values))
        return from_start(name, values[0], changes)

    return baseline.mapped(shocked)


def scaled(baseline: Series, scenario: Series, multiple: float) -> Series:
    """The baseline, with this multiple of the scenario's gap from it. An index's gap is in logs."""

    def shocked(name: str, geo: str, values: np.ndarray) -> np.ndarray:
        own, other = _changes(name, values), _changes(name, scenario.values(name, geo))
        path = from_start(name, values[0], own + multiple * (other - own))
        return np.maximum(path, 0) if name == MULTIPLE else path

    return baseline.mapped(shocked)


def depth(path: Series, countries: Collection[str]) -> tuple[float, float]:
    """The deepest fall in prices and the largest rise in unemployment within five years, as in scenarios.catalogue."""
    prices, jobless = ([path.values(name, geo)[:61] for geo in countries] for name in (PRICES, UNEMPLOYMENT))
    return max(1 - each.min() / each[0] for each in prices), max(each.max() - each[0] for each in jobless)


def drivers_moved(baseline: Series, scenario: Series, read_by_model: Collection[str]) -> list[str]:
    """The drivers on which a scenario departs from the baseline. Any further series that matters is `other`."""
    return sorted(
        {
            DRIVERS.get(name, "other")
            for name, geo in baseline.paths()
            if (name in DRIVERS or name == MULTIPLE or name in read_by_model)
            and not np.array_equal(baseline.values(name, geo), scenario.values(name, geo))
        }
    )


def mixed(baseline: Series, scenario: Series, drivers: Collection[str]) -> Series:
    """The scenario for these drivers, and the baseline for the rest."""
    return baseline.mapped(
        lambda name, geo, values: scenario.values(name, geo) if DRIVERS.get(name, "other") in drivers else values
    )


def subsets(drivers: Sequence[str]) -> Iterator[tuple[str, ...]]:
    for size in range(len(drivers) + 1):
        yield from combinations(drivers, size)


def shapley_values(drivers: Sequence[str], values: Mapping[tuple[str, ...], np.ndarray]) -> dict[str, np.ndarray]:
    """What each driver adds, averaged over every order in which the drivers could be added. They sum to the whole."""
    n = len(drivers)
    return {
        driver: np.sum(
            [
                (values[some] - values[tuple(each for each in some if each != driver)])
                / (n * math.comb(n - 1, len(some) - 1))
                for some in subsets(drivers)
                if driver in some
            ],
            axis=0,
        )
        for driver in drivers
    }


def _changes(name: str, values: np.ndarray) -> np.ndarray:
    return to_scale(name, values) - to_scale(name, values[0])
