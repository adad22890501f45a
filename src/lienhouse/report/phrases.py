"""Figures and names as a sentence gives them."""

import datetime as dt
from collections.abc import Mapping, Sequence

from lienhouse.sql import literal


def compact(amount: float) -> str:
    """An amount to three digits or so: 2.06 bn, 31.4 m or 48,210."""
    for size, unit in ((1e9, "bn"), (1e6, "m")):
        if abs(amount) >= 0.9995 * size:
            scaled = amount / size
            return f"{scaled:,.{2 if abs(scaled) < 9.995 else 1 if abs(scaled) < 99.95 else 0}f} {unit}"
    return f"{round(amount):,}"


def money(amount: float, currency: str | None) -> str:
    return f"{currency} {compact(amount)}" if currency else compact(amount)


def count(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}{'' if number == 1 else 's'}"


def month(date: dt.date) -> str:
    return date.strftime("%B %Y")


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def moved(before: str, after: str, change: float) -> str:
    """How one written figure became another. Two that read the same are unchanged, whatever their last digits."""
    return f"stayed at {after}" if before == after else f"{'rose' if change > 0 else 'fell'} from {before} to {after}"


def words(column: str, names: Mapping[str, str] | None = None) -> str:
    """SQL for a column of names in words: as in `names`, or else with spaces and a capital."""
    spaced = f"upper(left({column}, 1)) || replace(substr({column}, 2), '_', ' ')"
    cases = " ".join(f"when {literal(name)} then {literal(title)}" for name, title in (names or {}).items())
    return f"case {column} {cases} else {spaced} end" if cases else spaced
