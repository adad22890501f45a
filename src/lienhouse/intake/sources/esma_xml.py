"""An ESMA tape in XML, as the two tables of its CSV form. A row's line is its loan's or its collateral's number."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from xml.etree.ElementTree import Element

from lienhouse.errors import InputError
from lienhouse.intake.formats.archives import Source
from lienhouse.intake.formats.grid import Block, Grid, Rejection, Row, Shape
from lienhouse.intake.formats.opening import SourceWithGrid
from lienhouse.intake.formats.xml_records import first_names, local_name, records
from lienhouse.intake.sources.esma_fields import COLLATERAL_FIELDS, CURRENCIES, IDENTIFIERS, LOAN_FIELDS

_REPORT = "ScrtstnNonAsstBckdComrclPprUndrlygXpsrRpt"
_RECORDS = ("ScrtstnIdr", "CutOffDt", "UndrlygXpsrRcrd", "Cxl")
_LOAN_HEADER = [f"RREL{number}" for number in range(1, 85)]
_COLLATERAL_HEADER = [f"RREC{number}" for number in range(1, 24)]
_ZONED_DATE = re.compile(r"(\d{4}-\d\d-\d\d)(?:Z|[+-]\d\d:\d\d)")
_BLOCK_ROWS = 10_000

Cells = dict[str, str]


@dataclass(frozen=True)
class TapeSource(SourceWithGrid):
    is_collateral: bool = False

    def grid(self) -> Grid:
        return TapeGrid(self)


def is_tape(source: Source) -> bool:
    return _REPORT in (first_names(source) or ())


def tables_of(source: Source) -> list[Source]:
    """A tape's loans and its collateral. Any other file is one table."""
    if not is_tape(source):
        return [source]
    return [
        TapeSource(source.name, source.path, source.members),
        TapeSource(f"{source.name}/collateral", source.path, source.members, is_collateral=True),
    ]


class TapeGrid(Grid):
    def __init__(self, source: TapeSource) -> None:
        self.name = source.name
        self._source = source
        self._file = replace(source, name=source.name.removesuffix("/collateral"))  # as its faults name it
        self._header = _COLLATERAL_HEADER if source.is_collateral else _LOAN_HEADER
        self._reset()
        self.head = [Row(0, self._header)]

    def describe(self) -> str:
        return "XML"

    def rows(self) -> Iterator[Row]:
        yield self.head[0]
        yield from (
            Row(line, [cells.get(code, "") for code in self._header]) for line, cells in self._read(self._header)
        )

    def blocks(self, shape: Shape) -> Iterator[Block]:
        rows = self._read([self._header[at] for at in shape.positions])
        while batch := list(islice(rows, _BLOCK_ROWS)):
            whole = [Row(line, [cells.get(code, "") for code in self._header]) for line, cells in batch]
            faults = {line: cells["fault"] for line, cells in batch if "fault" in cells}
            block = self.block_of([row for row in whole if row.line not in faults], shape)
            block.misfits += [Rejection(line, faults[line], ",".join(cells)) for line, cells in whole if line in faults]
            yield block

    def warnings(self) -> list[str]:
        warnings = [
            f"{n:,} record(s) lack the element for {code}, which the schema requires. It was read as blank."
            for code, n in self._absent.items()
        ]
        return warnings + [f"{n:,} {text}" for text, n in self._doubts.items() if not self._source.is_collateral]

    def _reset(self) -> None:
        self._absent: Counter[str] = Counter()
        self._doubts: Counter[str] = Counter()

    def _read(self, codes: Sequence[str]) -> Iterator[tuple[int, Cells]]:
        self._reset()
        wanted = {*codes, *(amount for code in codes for amount in CURRENCIES.get(code, ()))}
        of_loan, of_collateral = (
            {code: path for code, path in fields.items() if code in wanted}
            for fields in (LOAN_FIELDS, COLLATERAL_FIELDS)
        )
        n_collateral = 0
        for number, head, identifiers, loan in self._loans():
            if not self._source.is_collateral:
                common = _find(loan, ("UndrlygXpsrCmonData",))
                if common is None:  # a non-performing loan has it one level down
                    common = _find(loan, ("UndrlygXpsrData", "UndrlygXpsrCmonData"))
                yield number, head | identifiers | self._cells(common, of_loan)
                continue
            owner = {"RREC1": head.get("RREL1", ""), "RREC2": identifiers["RREL3"] or identifiers["RREL2"]}
            for collateral in loan.iterfind("{*}Coll"):
                n_collateral += 1
                yield n_collateral, owner | self._cells(collateral, of_collateral)

    def _loans(self) -> Iterator[tuple[int, Cells, Cells, Element]]:
        head: Cells = {}
        n_records = n_loans = 0
        cancelled = None
        for record in records(self._file, _RECORDS):
            name = local_name(record)
            if name == "Cxl":
                cancelled = " ".join(" ".join(record.itertext()).split())[:300]
                self._doubts[f"cancellation(s) were not applied ({cancelled}). Remove the tapes that they cancel."] += 1
            elif name != "UndrlygXpsrRcrd":
                head = head | {"RREL1" if name == "ScrtstnIdr" else "RREL6": _value(record)[0]}
            else:
                n_records += 1
                loan = _find(record, ("UndrlygXpsrData", "ResdtlRealEsttLn"))
                if loan is None or not len(loan):
                    self._doubts["record(s) are not residential loans, and were not read."] += 1
                    continue
                n_loans += 1
                yield n_records, head, self._cells(_find(record, ("UndrlygXpsrId",)), IDENTIFIERS), loan[0]
        if not n_loans:
            problem = (
                f"cancels earlier tapes ({cancelled}). Remove them and it" if cancelled else "has no residential loan"
            )
            raise InputError(f"{self._file.name}: {problem}.")

    def _cells(self, parent: Element | None, fields: dict[str, tuple[str, ...]]) -> Cells:
        cells, currencies = {}, {}
        for code, path in fields.items():
            if (element := None if parent is None else _find(parent, path)) is None:
                self._absent[code] += 1
                cells[code] = ""
                continue
            cells[code], currency = _value(element)
            if currency:
                currencies[code] = currency
        for code, amounts in CURRENCIES.items() if currencies else ():
            given = [amount for amount in amounts if amount in currencies]
            # Zero is the same in every currency.
            found = list(dict.fromkeys(currencies[amount] for amount in given if cells[amount].strip("-0.")))
            if len(found) > 1 and code == "RREL18":
                self._doubts["loan(s) have incomes in two currencies, which were read as blank."] += 1
                cells |= dict.fromkeys(amounts, "")
            elif len(found) > 1:
                cells["fault"] = f"its amounts are in several currencies ({', '.join(found)})"
            elif given:
                cells[code] = found[0] if found else currencies[given[0]]
        return cells


def _find(element: Element, path: tuple[str, ...]) -> Element | None:
    for tag in _tags(element.tag, path):
        if (child := element.find(tag)) is None:
            return None
        element = child
    return element


@lru_cache(maxsize=1_000)
def _tags(parent: str, path: tuple[str, ...]) -> tuple[str, ...]:
    """In the parent's namespace, which differs from one version of the schema to the next."""
    return tuple(parent[: parent.rfind("}") + 1] + name for name in path)


def _value(field: Element) -> tuple[str, str | None]:
    """A field's text as the CSV form has it, and its currency if it is an amount."""
    parent = field
    while len(field):
        # ND4 follows the date from which the field will be given.
        parent, field = field, field[-1 if field.tag.endswith("NoData4") else 0]
    text, currency = (field.text or "").strip(), field.get("Ccy")
    if currency:
        is_negative = len(parent) > 1 and (parent[1].text or "").strip() in ("false", "0")
        return "-" * is_negative + text, currency
    return (zoned[1] if len(text) > 10 and (zoned := _ZONED_DATE.fullmatch(text)) else text), None
