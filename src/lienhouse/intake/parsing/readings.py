"""Settles each column's decimal mark or date order from all of its values, or stops and asks."""

from lienhouse.intake.mapping import SERIAL_DATES, SettingNeeded
from lienhouse.intake.parsing.base import Parser
from lienhouse.intake.parsing.dates import DAY_FIRST, MONTH_FIRST, DateParser
from lienhouse.intake.parsing.numbers import COMMA, POINT, NumberParser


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
        if isinstance(parser, DateParser):
            _check_dates(file, parser)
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


def _check_dates(file: str, parser: DateParser) -> None:
    name = parser.column.name
    if example := parser.month_year_number():
        problem = f"{example!r} may be a month and a year, or a spreadsheet's serial date"
        raise SettingNeeded(file, name, problem, "date_format", ("%m%Y", SERIAL_DATES))
    if day := parser.swapped_date():
        problem = (
            f"a spreadsheet seems to have swapped day and month wherever it could, so that {day.day} {day:%B %Y} "
            f"stands for {day.month} {day.replace(month=day.day):%B %Y}"
        )
        raise SettingNeeded(file, name, problem, "swap_day_and_month", ("true", "false"))


def _from_context(file: str, parser: Parser, parsers: list[Parser], is_plain: bool) -> tuple[str, str | None]:
    examples = parser.evidence.ambiguous
    is_date = isinstance(parser, DateParser)
    marks = set() if is_date else {example[-4] for example in examples}
    if parser.column.is_percent and len(marks) == 1:
        return marks.pop(), None  # no rate is in the thousands
    if isinstance(parser, NumberParser) and parser.signs - {"%"} and len(marks) == 1 and parser.scale == (1, 1):
        return (COMMA if marks == {POINT} else POINT), "it was read as thousands, since money has no three decimals"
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
