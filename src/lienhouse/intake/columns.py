"""How a layout is declared: its columns, their rules, and its key."""

import math
import re
import unicodedata
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

import pyarrow as pa

OWN_PREFIX = "attribute:"


class Kind(Enum):
    IDENTIFIER = "identifier"
    TEXT = "text"
    VERBATIM = "verbatim"  # text in which only an empty cell is missing
    CODE = "code"  # lower case with underscores
    PLACE = "place"  # upper case
    COUNTRY = "country"
    CURRENCY = "currency"
    SERIES = "series"
    FREQUENCY = "frequency"  # of the period that a cell names
    FLAG = "flag"
    DATE = "date"
    MONTH = "month"  # any day, kept as the first
    PERIOD = "period"  # a date, or a year alone
    INTEGER = "integer"
    NUMBER = "number"

    @property
    def arrow_type(self) -> pa.DataType:
        if self in (Kind.DATE, Kind.MONTH, Kind.PERIOD):
            return pa.date32()
        return {Kind.FLAG: pa.bool_(), Kind.INTEGER: pa.int32(), Kind.NUMBER: pa.float64()}.get(self, pa.string())


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind = Kind.NUMBER
    required: bool = False
    default: str | int | None = None
    # Outside these bounds a required value rejects its row, and an optional one becomes null.
    low: float = -math.inf
    high: float = math.inf
    positive: bool = False
    codes: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()  # the layout's own marks for a blank
    unknown: tuple[str, ...] = ()  # marks that become null and are counted
    # A percent column that lies at or under this was given as fractions.
    fraction_ceiling: float | None = None
    # What cannot be read in such a column becomes null, with a warning, and never costs a row or stops a build.
    is_lenient: bool = False
    is_own: bool = False  # an attribute, under a name of the user's

    @property
    def stored_name(self) -> str:
        return OWN_PREFIX * self.is_own + self.name

    @property
    def is_percent(self) -> bool:
        return self.name.endswith("_pct")


@dataclass(frozen=True)
class Layout:
    table: str
    columns: tuple[Column, ...]
    key: tuple[str, ...]
    # Groups of columns, of which a file must have one whole.
    alternatives: tuple[tuple[str, ...], ...] = ()
    # Loans whose own columns are repeated on each of their monthly rows.
    repeated: "Layout | None" = None
    # Repeated columns that are not known on a loan's earliest row, and take the latest value given.
    outcomes: tuple[str, ...] = ()
    # Repeated columns that a loan needs, though another file may supply them.
    expected: tuple[str, ...] = ()
    # The table of the input layer in which the rows are counted as loaded, if it has another name.
    input_table: str | None = None
    # The column that marks a loan's last row, in a table whose rows make up each lender's monthly reports.
    exit_column: str | None = None

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def required(self) -> list[str]:
        return [column.name for column in self.columns if column.required]

    @property
    def all_columns(self) -> tuple[Column, ...]:
        repeated = self.repeated.columns if self.repeated else ()
        return self.columns + tuple(column for column in repeated if column.name not in self.names)


def schema_of(columns: tuple[Column, ...]) -> pa.Schema:
    fields = [(column.stored_name, column.kind.arrow_type) for column in columns]
    return pa.schema([*fields, ("source_file", pa.string()), ("source_line", pa.int64())])


@lru_cache(maxsize=20_000)
def simplify(text: str) -> str:
    """A header or code without its case, spacing and punctuation: `Loan ID` gives `loan_id`."""
    text = unicodedata.normalize("NFKC", text).casefold().replace("%", " pct ")
    return re.sub(r"[\W_]+", "_", text).strip("_")


def squash(text: str) -> str:
    """As `simplify`, and without word breaks, so that `LoanID` matches too."""
    return simplify(text).replace("_", "")
