"""Identifiers, codes, places and flags."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

import pyarrow as pa
import pyarrow.compute as pc

from lienhouse.intake.columns import Column, Kind, simplify, squash
from lienhouse.intake.parsing.base import Parsed, Parser, blank_out, to_mask
from lienhouse.intake.parsing.dates import read_period

_FLAGS = dict.fromkeys(["true", "t", "yes", "y", "1", "1.0"], True)
_FLAGS |= dict.fromkeys(["false", "f", "no", "n", "0", "0.0"], False)
_EU_SPELLINGS = {"EL": "GR", "UK": "GB"}
# Everyday names that ISO 3166 does not list.
_COUNTRY_NAMES = {
    name: code
    for code, names in {
        "BA": "bosnia",
        "CI": "ivorycoast",
        "DE": "deutschland germanyuntil1990formerterritoryofthefrg",
        "GB": "greatbritain britain england scotland wales northernireland",
        "IE": "republicofireland eire éire",
        "KR": "korea republicofkorea",
        "MK": "macedonia",
        "NL": "holland",
        "RU": "russia",
        "TR": "turkey turkiye",
    }.items()
    for name in names.split()
}
_CURRENCY_SIGNS = {"€": "EUR", "euros": "EUR", "£": "GBP", "us$": "USD", "zł": "PLN", "kč": "CZK", "r$": "BRL"}
# A long number whose last digits are gone, or the label of a row that would be counted twice.
_NO_IDENTIFIER = r"(?i)^(?:\d(?:[.,]\d+)?e\+\d+|(?:grand |sub-?)?totals?:?)$"
_INVISIBLE = str.maketrans("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}", "  ", "\N{ZERO WIDTH SPACE}\ufeff")


class IdentifierParser(Parser):
    expected = "an identifier, but a total's label or a number that a spreadsheet has rounded"

    def __init__(self, column: Column, blanks: set[str]) -> None:
        super().__init__(column, blanks)
        self.looks_numeric = True  # so far, every value is like 1234.0

    def parse(self, cells: pa.Array) -> Parsed:
        text = self._without_blanks(cells)
        data = text.buffers()[2]
        raw = data.to_pybytes().lower() if data else b""
        if not raw.isascii():
            text = self._by_distinct_value(text, _plain).values
        self.looks_numeric = self.looks_numeric and all(
            pc.all(pc.match_substring_regex(part, r"^\d+\.0$"), min_count=0).as_py() for part in (text[:1], text[1:])
        )
        if b"+" not in raw and b"total" not in raw:
            return Parsed(text)
        is_spoilt = pc.match_substring_regex(text, _NO_IDENTIFIER)
        return Parsed(blank_out(text, is_spoilt), to_mask(is_spoilt))


class WordParser(Parser):
    def __init__(self, column: Column, blanks: set[str]) -> None:
        super().__init__(column, blanks)
        self._codes = {squash(code): code for code in column.codes}
        readers: dict[Kind, tuple[Callable[[str], object], str]] = {
            Kind.TEXT: (_plain, "text"),
            Kind.VERBATIM: (_plain, "text"),
            Kind.CODE: (
                self._code,
                f"one of {', '.join(column.codes)} (see `codes`)" if column.codes else "a code",
            ),
            Kind.SERIES: (lambda text: self._codes.get(squash(text), text), "a name"),
            Kind.PLACE: (read_place, "a place"),
            Kind.COUNTRY: (read_country, "an ISO country code (see `codes`)"),
            Kind.CURRENCY: (read_currency, "a currency"),
            Kind.FREQUENCY: (read_frequency, "a period"),
            Kind.FLAG: (_flag, "yes or no (see `codes`)"),
        }
        self._convert, self.expected = readers[column.kind]

    def parse(self, cells: pa.Array) -> Parsed:
        return self._by_distinct_value(cells, self._convert)

    def _code(self, text: str) -> str:
        if not self._codes:
            return simplify(text) or text
        # A spreadsheet turns the code 01 into 1 or 1.0.
        key = text.removesuffix(".0").zfill(2) if re.fullmatch(r"\d\d?(\.0)?", text) else squash(text)
        if key not in self._codes:
            raise ValueError(text)
        return self._codes[key]


def _plain(text: str) -> str:
    """Texts that look alike must be equal: an accent or a space can be stored in two ways."""
    return unicodedata.normalize("NFC", text).translate(_INVISIBLE).strip()


def _flag(text: str) -> bool:
    if text.lower() not in _FLAGS:
        raise ValueError(text)
    return _FLAGS[text.lower()]


@lru_cache(maxsize=100_000)
def read_frequency(text: str) -> str | None:
    try:
        return read_period(text).frequency
    except ValueError:
        return None


def read_place(text: str) -> str:
    place = unicodedata.normalize("NFKC", _plain(text)).upper().rstrip(".")
    return _EU_SPELLINGS.get(place, place)


@lru_cache(maxsize=1_000)
def read_country(text: str) -> str:
    """The two-letter code, from that, the three-letter code or the English name."""
    if re.fullmatch("[A-Z]{2}", code := read_place(text).replace(".", "")):
        return code
    import pycountry

    name = re.sub(r"(?i)^the |,? \(?the\)?$", "", text)
    try:
        return _COUNTRY_NAMES.get(squash(name)) or str(pycountry.countries.lookup(name).alpha_2)
    except LookupError as error:
        raise ValueError(text) from error


@lru_cache(maxsize=1_000)
def read_currency(text: str) -> str:
    """The three-letter code, from that, its number, its name or its sign. Any other text stands for itself."""
    text = unicodedata.normalize("NFKC", text).rstrip(".")
    if re.fullmatch("[A-Z]{3}", code := _CURRENCY_SIGNS.get(text.casefold(), text.upper())):
        return code
    import pycountry

    try:
        return str(pycountry.currencies.lookup(text.zfill(3)).alpha_3)
    except LookupError:
        return code
