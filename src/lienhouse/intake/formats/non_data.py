"""The rows that people and programs put among a table's data: totals, ruled lines, page breaks and footers."""

import re

_TOTAL = "(?:grand[ -]?|sub[ -]?|running )?totals?|sum|summe|gesamt(?:summe)?|zwischensumme|totale|totaal|suma|razem"
TOTAL_LABEL = rf"(?:{_TOTAL}):?"
_NAMED_TOTAL = re.compile(rf"(?:{_TOTAL})\b.*|.*\b(?:{_TOTAL}):?", re.I)
_RULE = re.compile(r"[-=_+*| ]*[-=_*]{3}[-=_+*| ]*")
_PAGE = re.compile(r"\W*page \d+(?: ?(?:of|/) ?\d+)?\W*|\(?\d+ (?:rows?|records?)(?:\(s\))?(?: \w+)?\)?\.?", re.I)
_FOOTER = re.compile(
    r"[*©#]|(?:sources?|notes?|generated|printed|exported|extracted|created|prepared|confidential|end of|eof|"
    r"completion time|run (?:date|time)|(?:row|record) count|trailer|trl)\b",
    re.I,
)
_WORDS = re.compile(r"[^\W\d_]{2,}\W+(?:\S+\s+)*[^\W\d_]{2,}")
_NUMBER = re.compile(r"\W*\d[\d.,' ]*\W*")
_DATE = re.compile(r"\d{4}[-/]\d\d?\b|\b\d\d?[-/.]\d\d?[-/.]\d\d|\d[ -]?[a-z]{3}[ -]?\d", re.I)


def _filled(cells: list[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, (cell.strip() for cell in cells))))


def kind_of_row(cells: list[str], has_key: bool = True) -> str | None:
    """What a row that is no valid data is instead, wherever it stands. None if it may be damaged data."""
    filled = _filled(cells)
    if filled and all(re.fullmatch(r"[-=_+*| ]+", cell) for cell in filled) and any(map(_RULE.fullmatch, filled)):
        return "ruled line"
    if len(filled) == 1 and _PAGE.fullmatch(filled[0]):
        return "footer"
    if any(re.fullmatch(TOTAL_LABEL, cell, re.I) for cell in filled[:3]) and not (has_key and _is_dated(filled)):
        return "total"
    # A lender can be called Total Mortgage, but then its row has a date or few blanks.
    is_sparse = not _is_dated(filled) and sum(not _NUMBER.fullmatch(cell) for cell in filled) == 1
    return "total" if is_sparse and _NAMED_TOTAL.fullmatch(filled[0]) else None


def kind_of_last_row(cells: list[str], has_key: bool = True) -> str | None:
    """The same for a row below all the data, where a sentence is a footer and bare numbers are totals."""
    filled = _filled(cells)
    if filled and ((_FOOTER.match(filled[0]) and len(filled) < 4) or (len(filled) == 1 and _is_prose(filled[0]))):
        return "footer"
    is_sums = not cells[0].strip() and all(map(_NUMBER.fullmatch, filled)) and not _is_dated(filled)
    return "total" if is_sums and not has_key else None


def _is_dated(filled: list[str]) -> bool:
    return any(map(_DATE.search, filled))


def _is_prose(text: str) -> bool:
    return text.count(" ") > 1 and bool(_WORDS.search(text))
