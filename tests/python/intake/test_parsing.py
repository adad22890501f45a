"""Numbers and dates: round trips, and what happens when a column can be read in two ways."""

from datetime import date

import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.errors import InputError
from lienhouse.intake.columns import Column, Kind
from lienhouse.intake.parsing.dates import DateParser
from lienhouse.intake.parsing.numbers import NumberParser
from support.intake import LOAN_HEADER, loans_with

DAYS = st.lists(st.dates(date(1950, 1, 1), date(2099, 12, 31)), max_size=20)
DAY_FORMATS = ["%Y-%m-%d", "%Y%m%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%b-%Y", "%B %d, %Y", "%d%b%Y"]
MONTH_FORMATS = ["%Y%m", "%Y-%m", "%b %Y", "%m/%Y", "%YM%m", "%Y%b", "%B %Y"]


def parse(parser, texts):
    return parser.parse(pa.array(texts, pa.string())).values.to_pylist()


def date_parser(pattern=None):
    return DateParser(Column("day", Kind.DATE), {""}, pattern, None)


@pytest.mark.parametrize("marks", [".", ".,", ". ", ".'", ",", ",.", ",\N{NO-BREAK SPACE}"])
@given(
    cents=st.lists(st.integers(-(10**13), 10**13), min_size=1, max_size=20),
    frame=st.sampled_from(["{}", " {} ", "${}", "{} €", "EUR {}", "£ {}"]),
    minus=st.sampled_from(["-{}", "({})", "{}-", "\N{MINUS SIGN}{}"]),
)
def test_numbers_round_trip(marks, cents, frame, minus):
    style = str.maketrans({".": marks[0], ",": marks[1:]})
    texts = [frame.format((minus if n < 0 else "{}").format(f"{abs(n) / 100:,.2f}".translate(style))) for n in cents]
    assert parse(NumberParser(Column("amount"), {""}), texts) == [n / 100 for n in cents]


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=1))
def test_any_float_keeps_every_digit(values):
    assert parse(NumberParser(Column("amount"), {""}), [repr(value) for value in values]) == values


@given(st.lists(st.text("0123456789.,-+()e$€% '", max_size=7), min_size=1, max_size=30))
def test_any_text_is_a_number_a_blank_or_a_failure(texts):
    parsed = NumberParser(Column("amount"), {""}).parse(pa.array(texts))
    failed = [False] * len(texts) if parsed.failed is None else parsed.failed
    for text, value, has_failed in zip(texts, parsed.values.to_pylist(), failed, strict=True):
        assert (value is not None) + has_failed + (not text.strip()) == 1


@pytest.mark.parametrize("text", ["1,23,4.5", "12$34", "5%", "1 2", "0x1F", "inf", "--5", "12abc", "1e999"])
def test_a_malformed_number_is_not_salvaged(text):
    assert parse(NumberParser(Column("amount"), {""}), ["$1.5", text]) == [1.5, None]


@pytest.mark.parametrize("pattern", DAY_FORMATS + MONTH_FORMATS)
@given(days=DAYS)
def test_dates_round_trip(pattern, days):
    days = [*days, date(2010, 1, 31)]
    expected = [day if pattern in DAY_FORMATS else day.replace(day=1) for day in days]
    assert parse(date_parser(), [day.strftime(pattern) for day in days]) == expected


def test_quarters_start_on_their_first_day():
    assert parse(date_parser(), ["2010Q1", "2010-q2", "Q4 2010"]) == [date(2010, month, 1) for month in (1, 4, 10)]


def test_what_is_no_date_is_not_read_as_one():
    texts = ["2021-02-30", "31/31/2021", "03/04/21", "2021", "40209", "202113", "Foo 2020"]
    assert parse(date_parser(), texts) == [None] * len(texts)


def test_a_month_that_lost_its_leading_zero_is_restored():
    assert parse(date_parser("%m%Y"), ["12009", "122009"]) == [date(2009, 1, 1), date(2009, 12, 1)]


@pytest.mark.parametrize(
    ("column", "values", "setting"),
    [
        ("origination_date", ["03/04/2021", "05/04/2021"], "date_format"),
        ("origination_date", ["31/01/2021", "01/31/2021"], "date_format"),
        ("original_amount", ["1,234", "950"], "decimal"),
        ("original_amount", ["120.000", "95.500"], "decimal"),
        ("original_amount", ["1,5", "2.5"], "decimal"),
        ("original_ltv_pct", ["0.8", "0.65", "999"], "units: {original_ltv_pct: fraction}"),
        ("interest_rate_pct", ["0.035", "0.04"], "units: {interest_rate_pct: fraction}"),
        ("interest_rate_pct", ["350", "425"], "units: {interest_rate_pct: basis_points}"),
    ],
)
def test_a_doubtful_column_stops_and_names_the_setting(land, column, values, setting):
    with pytest.raises(InputError, match=f"loans/a.csv, column {column}: .* Set `{setting}"):
        land({"loans/a.csv": loans_with(column, values)})


@pytest.mark.parametrize(
    ("column", "usual", "last", "first_value"),
    [
        ("original_amount", "1500", "1500.75", 1500),
        ("original_amount", "1.500", "1500,75", 1500),
        ("original_amount", "1,500", "1500,75", 1.5),
        ("origination_date", "03/04/2021", "03/31/2021", date(2021, 3, 4)),
        ("origination_date", "03/04/2021", "31/03/2021", date(2021, 4, 3)),
    ],
)
def test_the_last_of_21_001_values_decides(land, monkeypatch, column, usual, last, first_value):
    monkeypatch.setattr("lienhouse.intake.formats.delimited.PIECE_BYTES", 200_000)
    values = land({"loans/a.csv": loans_with(column, [usual] * 21_000 + [last])}).column("loans", column)
    assert values[:-1] == [first_value] * 21_000
    assert values[-1] in (1500.75, date(2021, 3, 31))


def test_one_slip_in_a_long_column_is_only_rejected(land):
    landed = land({"loans/a.csv": loans_with("original_amount", ["12,5"] + ["12.5"] * 200)})
    assert landed.rejected == {2: "original_amount '12,5' is not a number"}


def test_another_column_can_settle_the_order_and_that_is_noted(land):
    landed = land({"loans/a.csv": f"{LOAN_HEADER},default_date\n1,31/01/2010,5,PT,03/04/2012\n"})
    assert landed.column("loans", "default_date") == [date(2012, 4, 3)]
    assert "read like origination_date" in landed.notes()


def test_a_rate_is_never_in_the_thousands(land):
    landed = land({"loans/a.csv": loans_with("interest_rate_pct", ["6,375"])})
    assert landed.column("loans", "interest_rate_pct") == [6.375]


def test_two_currencies_in_a_column_stop(land):
    with pytest.raises(InputError, match="mixes currencies"):
        land({"loans/a.csv": loans_with("original_amount", ["$5", "€5"])})
