"""Tables as people lay them out, and as spreadsheets leave them."""

import gzip
import io
import tarfile
from datetime import date
from pathlib import Path

import pytest

from lienhouse.errors import InputError
from support.intake import LOAN_HEADER, loans_with
from support.workbooks import ods, workbook, xlsb

HEADER = LOAN_HEADER.split(",")
MONTHS = ["loan_id", "month", "balance", "days_past_due"]
TWO_LOANS = f"{LOAN_HEADER}\nA,2020-01-15,100,IE\nB,2020-01-15,100,IE\n"
MERGED = [[*HEADER, "lender_id"], [1, "2020-01-15", 1000.5, "IE", "Alder"], [2, "2020-01-15", 1000.5, "IE", None]]


def mapped(*entries):
    return {"mapping.yml": "files:\n" + "".join(f"  - {{pattern: a, {entry}}}\n" for entry in entries)}


def merging(*areas):
    return lambda book: [book["S"].merge_cells(area) for area in areas]


@pytest.mark.parametrize(
    "content",
    [
        workbook({"S": MERGED}, merging("E2:E3")),
        ods(MERGED, {(1, 4): 2}),
        xlsb(MERGED, {(1, 4): 2}),
        Path(__file__).with_name("merged.xls").read_bytes(),
    ],
    ids=["xlsx", "ods", "xlsb", "xls"],
)
def test_every_kind_of_workbook_is_read_with_its_merged_cells(land, content):
    rows = land({"loans/a": content}).rows(
        "loans", "lender_id, loan_id, origination_date, original_amount, source_line"
    )
    assert rows == [("Alder", str(n), date(2020, 1, 15), 1000.5, n + 1) for n in (1, 2)]


@pytest.mark.parametrize("is_workbook", [True, False])
def test_a_header_over_two_rows_loses_no_column(land, is_workbook):
    rows = [["loan_id", "month", "Position", ""], ["", "", "balance", "days_past_due"], ["A", "2020-01", "5", "90"]]
    file = workbook({"S": rows}, merging("A1:A2", "B1:B2", "C1:D1")) if is_workbook else "\n".join(map(",".join, rows))
    assert land({"snapshots/a": file}).rows("snapshots", "loan_id, balance, days_past_due") == [("A", 5, 90)]


@pytest.mark.parametrize("entries", [['sheet: "*"'], ["sheet: [Jan, Feb]"], ["sheet: Jan", "sheet: Feb"]])
def test_several_sheets_are_read(land, entries):
    file = workbook({"Jan": [MONTHS, ["A", "2024-01", 5, 0]], "Feb": [MONTHS, ["A", "2024-02", 4, 0]]})
    rows = land({"snapshots/a": file} | mapped(*entries)).rows("snapshots", "source_file, balance")
    assert rows == [("snapshots/a/Feb", 4), ("snapshots/a/Jan", 5)]


def test_each_sheet_can_have_its_own_kind_and_take_its_month_from_its_title(land):
    file = workbook({"Book": [HEADER, ["A", "2020-01-15", 9, "IE"]], "Mar 2024": [["loan_id", "balance"], ["A", 5]]})
    entries = ["sheet: Book, kind: loans", 'sheet: "* 2024", kind: snapshots, month_from_name: "%b %Y"']
    landed = land({"a": file} | mapped(*entries))
    assert (landed.column("loans", "loan_id"), landed.column("snapshots", "month")) == (["A"], [date(2024, 3, 1)])


def test_rows_that_overflow_on_to_another_sheet_get_a_warning(land):
    sheets = {"S": [MONTHS, ["A", "2024-01", 5, 0]], "More": [["B", "2024-01", 5, 0]], "Notes": [["Made by", "us"]]}
    warnings = land({"snapshots/a": workbook(sheets)}).notes(warnings_only=True)
    assert "'More' was not read" in warnings
    assert "Notes" not in warnings


def test_months_as_columns(land):
    file = {"snapshots/a": "loan_id,2024-01,Feb 2024,31/03/2024\nA,0,30,60\nB,,0,\n"}
    with pytest.raises(InputError, match="months_as_columns"):
        land(file)
    rows = land(file | mapped("months_as_columns: days_past_due")).rows(
        "snapshots", "loan_id, month(month), days_past_due"
    )
    assert rows == [("A", 1, 0), ("A", 2, 30), ("B", 2, 0), ("A", 3, 60)]


def test_two_measures_by_month_on_a_sheet(land):
    rows = [
        ["loan_id", "Bal Jan-24", "DPD Jan-24", "Bal Feb-24", "DPD Feb-24"],
        ["A", 9, 0, 8, 30],
        ["Total", 9, "", 8],
    ]
    entry = 'months_as_columns: {balance: "Bal *", days_past_due: "DPD *"}'
    landed = land({"snapshots/a": workbook({"S": rows})} | mapped(entry))
    assert landed.rows("snapshots", "month(month), balance, days_past_due") == [(1, 9, 0), (2, 8, 30)]
    assert not landed.rejected


def test_a_series_with_its_periods_as_columns(land):
    files = {"macro/a": "geo,2020Q1,2020Q2\nIE,100,101\n"} | mapped(
        "months_as_columns: value, constants: {series: cpi}"
    )
    assert land(files).rows("macro", "month(period), value, frequency") == [
        (1, 100, "quarterly"),
        (4, 101, "quarterly"),
    ]


@pytest.mark.parametrize("period", ['""', '"#1"'])
def test_a_column_with_no_heading(land, period):
    file = workbook({"S": [[None, "Ireland", None, "Spain"], ["2020:Q2", 100, None, 90]]})
    entry = f"columns: {{period: {period}, value: Ireland}}, constants: {{series: hpi_nominal, geo: IE}}"
    assert land({"macro/a": file} | mapped(entry)).rows("macro", "period, value") == [(date(2020, 4, 1), 100)]


def test_a_file_with_no_header_and_a_row_filter(land):
    columns = '{loan_id: "#row", origination_date: "#1", original_amount: "#2", country: "#3"}'
    entry = f'header_line: 0, columns: {columns}, keep_rows: {{"#4": [Live, ""]}}, skip_rows: {{country: FR}}'
    file = "2020-01-15,1,IE,live\n2020-01-15,2,IE,Closed\n2020-01-15,3,FR,Live\n2020-01-15,4,IE,\n"
    landed = land({"loans/a": file} | mapped(entry))
    assert landed.rows("loans", "loan_id, original_amount") == [("loans/a:1", 1), ("loans/a:4", 4)]
    assert "2 row(s) were left out" in landed.notes()


def test_applications_with_no_identifier_are_numbered(land):
    landed = land({"applications/a": "application_date,is_approved\n2022-07-01,1\n2022-07-01,1\n"})
    assert len(set(landed.column("applications", "application_id"))) == 2
    assert "were numbered" in landed.notes(warnings_only=True)


@pytest.mark.parametrize(
    "ending",
    [
        "Total,,200,\n",
        "Subtotal North,,200,\nGrand Total:,,200,",
        ",,200,\n",
        "\n(2 rows affected)\n\nCompletion time: 2024-01-31",
        "Source: the bank, 2024\nFigures are not audited\n",
        f"Page 1 of 2\n{LOAN_HEADER}\n-----,----,---,--\n",
    ],
)
def test_totals_and_footers_are_passed_over_with_a_note(land, ending):
    landed = land({"loans/a": TWO_LOANS + ending})
    assert (landed.column("loans", "loan_id"), landed.rejected, landed.files["loans/a"]["n_read"]) == (
        ["A", "B"],
        {},
        2,
    )
    assert "not read as data" in landed.notes()


@pytest.mark.parametrize(
    "row", ["Total Home Loans,2020-01-15,,IE\n", "C,,100,\n", "C123\n", "Loans of the north\nC,2020-01-15,1,IE\n"]
)
def test_damaged_data_is_never_taken_for_a_total_or_a_footer(land, row):
    assert list(land({"loans/a": TWO_LOANS + row}).rejected) == [4]


@pytest.mark.parametrize("second", [f"{LOAN_HEADER},region", "loan_id,origination_date,country,original_amount"])
def test_a_second_table_is_refused(land, second):
    with pytest.raises(InputError, match="line 5: a second table starts here"):
        land({"loans/a": f"{TWO_LOANS}\n{second}\nC,2020-01-15,100,IE,IE061\n"})


def test_data_above_the_header_gets_a_warning(land):
    assert "look like data" in land({"loans/a": "C,2020-01-15,100,IE\n" + TWO_LOANS}).notes(warnings_only=True)


def test_dates_that_a_spreadsheet_half_swapped(land):
    rows = [HEADER, ["A", date(2020, 1, 11), 1, "IE"], ["B", "25/04/2020", 1, "IE"]]
    file = {"loans/a": workbook({"S": rows})}
    with pytest.raises(InputError, match="11 January 2020 stands for 1 November 2020"):
        land(file)
    for answer, first in [("true", date(2020, 11, 1)), ("false", date(2020, 1, 11))]:
        landed = land(file | mapped(f"swap_day_and_month: {answer}"))
        assert landed.column("loans", "origination_date") == [first, date(2020, 4, 25)]


def test_firsts_of_months_that_all_became_january(land):
    with pytest.raises(InputError, match="swapped day and month"):
        land({"snapshots/a": workbook({"S": [MONTHS, *(["A", date(2024, 1, n), 5, 0] for n in (1, 2, 3))]})})


def test_a_month_and_year_is_no_serial_date(land):
    file = {"snapshots/a": workbook({"S": [MONTHS, ["A", 12024, 5, 0], ["A", 112024, 5, 0]]})}
    with pytest.raises(InputError, match="may be a month and a year"):
        land(file)
    assert land(file | mapped('date_format: {month: "%m%Y"}')).column("snapshots", "month(month)") == [1, 11]


@pytest.mark.parametrize(
    ("column", "cells", "expected"),
    [
        ("instalment", [" -   ", " €-   ", "5"], [0, 0, 5]),
        ("instalment", [" -   ", "0", "5"], [None, 0, 5]),
        ("original_amount", ["250.000 €", "95.500 €"], [250_000, 95_500]),
        ("original_amount", ["$250,000"], [250_000]),
        ("property_value", ["#DIV/0!", "#REF!", "5"], [None, None, 5]),
        ("region", ["#VALUE!"], [None]),
        ("loan_id", ['="007"', "'008", "'t Hooft"], ["007", "008", "'t Hooft"]),
        ("country", ["The Netherlands", "Russia"], ["NL", "RU"]),
        ("default_date", ["0000-00-00", "00/01/1900", "99999999", "0"], [None] * 4),
        ("default_date", ["15-JAN-20", "15JAN2020:00:00:00", "15-JAN-20 12.00.00.000 AM"], [date(2020, 1, 15)] * 3),
        ("default_date", ["Jan-99"], [date(1999, 1, 1)]),
    ],
)
def test_cells_as_programs_write_them(land, column, cells, expected):
    landed = land({"loans/a": loans_with(column, cells)})
    assert (landed.column("loans", column), landed.rejected) == (expected, {})


@pytest.mark.parametrize(("column", "cell"), [("loan_id", "1E+11"), ("lender_id", "#REF!")])
def test_a_spoilt_key_is_rejected(land, column, cell):
    assert list(land({"loans/a": loans_with(column, [cell, "X"])}).rejected) == [2]


def test_bare_dashes_in_arrears_with_no_zero_need_an_answer(land):
    file = {"snapshots/a": "loan_id,month,days_past_due\nA,2024-01,-\nB,2024-01,30\n"}
    with pytest.raises(InputError, match=r'codes: \{days_past_due: \{"-": 0\}\}'):
        land(file)
    assert land(file | mapped('codes: {days_past_due: {"-": 0}}')).column("snapshots", "days_past_due") == [0, 30]


@pytest.mark.parametrize(
    ("file", "warning"),
    [
        (loans_with("term_months", ["25", "30"]), "may be in years"),
        (loans_with("original_amount", ["250.000", "95.500"], ","), "If the point groups thousands"),
        (f"{LOAN_HEADER},term_months,product\nA,2020-01-15,1,IE,24,car\n", None),
    ],
)
def test_values_that_suit_another_unit_get_a_warning(land, file, warning):
    found = land({"loans/a": file}).notes(warnings_only=True)
    assert warning in found if warning else not found


def test_the_last_dated_row_of_a_month_counts(land):
    rows = ["A,2024-01-28,4,0", "A,2024-01-05,5,30", "A,2024-01-28,4,0", "B,2024-01-31,1,0", "B,2024-01-31,2,0"]
    landed = land({"snapshots/a": "\n".join([",".join(MONTHS), *rows, ""])})
    assert landed.rows("snapshots", "loan_id, balance, source_line") == [("A", 4, 2)]
    assert (list(landed.rejected), landed.files["snapshots/a"]["n_duplicates"]) == ([5, 6], 2)
    assert "dated later in the month" in landed.notes()


def tarred(content):
    buffer, entry = io.BytesIO(), tarfile.TarInfo("a.csv")
    entry.size = len(content)
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


@pytest.mark.parametrize("cause", ["tar archive", "compressed twice", "header_line: 151"])
def test_a_limit_is_given_as_the_cause(land, cause):
    files = {
        "tar archive": tarred(TWO_LOANS.encode()),
        "compressed twice": gzip.compress(gzip.compress(TWO_LOANS.encode())),
        "header_line: 151": "note\n" * 150 + TWO_LOANS,
    }
    with pytest.raises(InputError, match=cause):
        land({"loans/a": files[cause]})


def test_a_header_far_down_can_be_stated(land):
    files = {"loans/a": "note\n" * 150 + TWO_LOANS.replace(",", ";")} | mapped("header_line: 151")
    assert land(files).column("loans", "source_line") == [152, 153]
