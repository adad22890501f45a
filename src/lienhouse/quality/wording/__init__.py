"""What each warning says to its reader, and how much it matters. The YAML files here hold an entry for each check.

priority  What the fault could do to the headline figures if it ran through the whole book: high, medium or low.
          studies_only if no headline figure rests on what it touches.
touches   Optional: the column of the check's query that holds the balance affected. The smaller its share of
          the live book, the lower the warning ranks.
found     What happened. `{column}` is a value from the worst offending row, `{sum.column}` a total over the
          offending rows, `{list.column}` their first few values, and `{count}` their number. After a colon
          comes a number format, `month`, `words`, `sentence`, or a noun to count, as in `{count:loan}`.
affects   Which figures, and in which direction.
do        What the reader can do about it.
"""

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Literal

import pandas as pd
import yaml

Priority = Literal["high", "medium", "low", "studies_only"]
MOST_LISTED = 3


@dataclass(frozen=True)
class Wording:
    priority: Priority
    found: str
    affects: str
    do: str
    touches: str | None = None

    def finding(self, offenders: pd.DataFrame) -> str:
        """Raises KeyError if the rows lack a column that the sentence names."""
        size = next((name for name in (self.touches, "n_loans") if name in offenders), None)
        worst_first = offenders.sort_values(size, ascending=False, kind="stable") if size else offenders
        return _Sentence(worst_first).format(self.found)

    def exposure(self, offenders: pd.DataFrame) -> float | None:
        """The balance touched, or None where that is unknown or is not the measure of the harm."""
        if self.touches not in offenders or offenders[self.touches].isna().any():
            return None
        return float(offenders[self.touches].abs().sum())


@cache
def catalogue() -> dict[str, Wording]:
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = [yaml.load(path.read_text("utf-8"), loader) for path in sorted(Path(__file__).parent.glob("*.yml"))]
    return {name: Wording(**entry) for entries in files for name, entry in entries.items()}


class _Sentence(Formatter):
    def __init__(self, offenders: pd.DataFrame) -> None:
        self.offenders = offenders

    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> tuple[object, str]:
        if field_name == "count":
            return len(self.offenders), field_name
        over, _, name = field_name.rpartition(".")
        column = self.offenders[name]
        if over == "list":
            return column.dropna().drop_duplicates().tolist(), field_name
        return (column.sum(min_count=1) if over == "sum" else column.iloc[0]), field_name

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, list):
            shown = [self.format_field(each, format_spec) for each in value[:MOST_LISTED]]
            shown += [f"{len(value) - MOST_LISTED:,} more"] if len(value) > MOST_LISTED else []
            return " ".join(shown) if format_spec == "sentence" else _join(shown)
        if pd.isna(value):
            return "unknown"
        if isinstance(value, dt.date):
            return value.strftime("%B %Y" if format_spec == "month" else "%Y-%m-%d")
        if format_spec == "words":
            return str(value).replace("_", " ")
        if format_spec == "sentence":
            # The name of a folder or a column keeps its case.
            first = value[:1] if re.match(r"\w*[/_]", value) else value[:1].upper()
            return f"{first}{value[1:].rstrip('.')}."
        if len(format_spec) > 2 and format_spec.replace(" ", "").isalpha():
            return f"{value:,.0f} {format_spec}{'' if value == 1 else 's'}"
        return format(value, format_spec)


def _join(items: Sequence[str]) -> str:
    separator = "; " if any("," in item for item in items[:-1]) else ", "
    return " and ".join(filter(None, [separator.join(items[:-1]), *items[-1:]])) or "unknown"
