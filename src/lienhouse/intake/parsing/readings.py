"""Settles each column's decimal mark or date order from all of its values, or stops and asks."""

from lienhouse.intake.mapping import SettingNeeded
from lienhouse.intake.parsing.base import Parser
from lienhouse.intake.parsing.dates import DAY_FIRST, MONTH_FIRST, DateParser
from lienhouse.intake.parsing.numbers import COMMA, POINT


def _doubt(file: str, parser: Parser, problem: str) -> SettingNeeded:
    if isinstance(parser, DateParser):
        return SettingNeeded(file, parser.column.name, problem, "date_format", (DAY_FIRST, MONTH_FIRST))
    return SettingNeeded(file, parser.column.name, problem, "decimal", (POINT, COMMA))


def settle(file: str, parsers: list[Parser], is_plain: bool) -> tuple[dict[str, str], list[str]]:
    """The reading of each column that needs one, and notes on those that came from other columns.

    `is_plain` says that the file is of a kind in which 1.234 has a decimal point unless shown otherwise.
    """
    readings, notes = {}, []
    for parser in parsers:
        name, evidence = parser.column.name, parser.evidence
        if parser.reading is not None:
            continue
        if evidence.is_split:
            first, second = evidence.examples.values()
            raise _doubt(file, parser, f"{first!r} and {second!r} are written in different ways")
        if evidence.leader:
            readings[name] = evidence.leader
        elif evidence.ambiguous:
            readings[name], reason = _from_context(file, parser, parsers, is_plain)
            if reason:
                notes.append(f"{name}: {min(evidence.ambiguous)!r} can be read in two ways; {reason}.")
    return readings, notes


def _from_context(file: str, parser: Parser, parsers: list[Parser], is_plain: bool) -> tuple[str, str | None]:
    examples = parser.evidence.ambiguous
    is_date = isinstance(parser, DateParser)
    marks = set() if is_date else {example[-4] for example in examples}
    if parser.column.is_percent and len(marks) == 1:
        return marks.pop(), None  # no rate is in the thousands
    siblings = {
        other.evidence.leader: other.column.name
        for other in parsers
        if type(other) is type(parser) and other.evidence.leader
    }
    if marks == {POINT} and is_plain and COMMA not in siblings:
        return POINT, None  # the plain form of a number
    if len(siblings) == 1:
        reading, column = siblings.popitem()
        return reading, f"it was read like {column}, with {reading!r}"
    raise _doubt(file, parser, f"{min(examples)!r} can be read in two ways, and no value settles it")
