"""The bad-input rules that need only one file."""

import csv
import io
from datetime import date
from unittest import mock

from hypothesis import given
from hypothesis import strategies as st

from support.intake import LOAN_HEADER, loans_with


def test_bad_rows_are_rejected_with_their_real_lines(land):
    lines = [
        "A title",
        f"{LOAN_HEADER},remark",
        '1,2020-01-01,5,PT,"two',
        'lines"',
        "",
        "2,someday,5,PT,",
        "3,2020-01-01,0,PT,",
        ",2020-01-01,5,PT,",
        "5,2020-01-01,5,5,PT,",
        "Total,2020-01-01,15,PT,",
        "1.23457E+11,2020-01-01,5,PT,",
        ",,,,only a footnote",
        "7,9999-12-31,5,PT,",
    ]
    landed = land({"loans/a.csv": "\n".join(lines) + "\n"})
    starts = {
        6: "origination_date 'someday' is not a date",
        7: "original_amount '0' is not positive",
        8: "loan_id is missing",
        9: "has 6 fields, not 5",
        11: "loan_id '1.23457E+11' is not an identifier",
        12: "loan_id is missing",
        13: "origination_date '9999-12-31' is after 2100",
    }
    assert {line: reason[: len(starts[line])] for line, reason in landed.rejected.items()} == starts
    assert "1 total(s) were not read as data, on line 10" in landed.notes()
    contents = landed.con.sql("select line, content from landing.rejected_rows").fetchall()
    assert all(content == lines[line - 1] for line, content in contents)
    assert landed.rows("loans", "loan_id, source_line") == [("1", 3)]


def test_equal_rows_collapse_and_rows_that_disagree_are_all_rejected(land):
    rows = [
        "7,2020-01-31,5",
        "7,2020-01-01,5.0",
        "007,2020-01-31,6",
        "8,2020-01-31,1",
        "8,2020-01-31,1",
        "8,2020-01-31,",
    ]
    landed = land({"snapshots/a.csv": "\n".join(["loan_id,month,balance", *rows])})
    assert landed.rows("snapshots", "loan_id, month") == [("7", date(2020, 1, 1)), ("007", date(2020, 1, 1))]
    assert list(landed.rejected) == [5, 6, 7]
    assert "as line 7" in landed.rejected[5]
    file = landed.files["snapshots/a.csv"]
    assert (file["n_read"], file["n_duplicates"], file["n_rejected"]) == (6, 1, 3)


def test_an_implausible_optional_value_is_nulled_and_counted(land):
    landed = land(
        {
            "loans/a.csv": f"{LOAN_HEADER},term_months,original_ltv_pct\n"
            "1,2020-01-01,5,PT,0,999\n2,2020-01-01,0,PT,0,80\n",
            "snapshots/a.csv": "loan_id,month,months_past_due\n1,2020-01,XX\n1,2020-02,RA\n1,2020-03,\n1,2020-04,3\n",
        }
    )
    assert landed.rows("loans", "term_months, original_ltv_pct") == [(None, None)]
    assert landed.column("snapshots", "months_past_due") == [None, None, None, 3]
    assert landed.nulled == [
        ("months_past_due", "is a status with no days", 2),
        ("original_ltv_pct", "is above 998", 1),
        ("term_months", "is below 1", 1),
    ]


def test_a_column_that_is_empty_in_one_file_keeps_its_type(land):
    header = "loan_id,month,overdue_amount\n"
    landed = land({"snapshots/1.csv": header + "1,2020-01,\n", "snapshots/2.csv": header + "1,2020-02,10.25\n"})
    assert landed.column("snapshots", "overdue_amount") == [None, 10.25]


def test_household_loans_need_a_payment_and_collapse_only_by_identifier(land):
    header = "household_id,loan_id,kind,balance,annual_payment,annual_principal\n"
    rows = "1,,consumer,5,1,\n" * 2 + "1,A,mortgage,9,2,\n" * 2 + "1,B,mortgage,9,,3\n"
    landed = land({"household_loans/a.csv": header + rows})
    assert landed.column("household_loans", "loan_id") == [None, None, "A"]
    assert landed.rejected == {6: "needs annual_principal and interest_rate_pct, or annual_payment"}


def test_a_household_needs_a_positive_weight_but_no_income(land):
    landed = land({"households/a.csv": "household_id,weight,gross_income\n1,10,0\n2,-1,500\n"})
    assert landed.rows("households", "household_id, implicate") == [("1", 1)]
    assert landed.rejected == {3: "weight '-1' is not positive"}


def test_none_is_an_answer_in_a_column_of_text(land):
    file = "application_id,application_date,is_approved,education,monthly_income\n1,2020-01-05,N,None,None\n"
    assert land({"applications/a.csv": file}).rows("applications", "education, monthly_income") == [("none", None)]


def test_a_repeated_loan_is_taken_from_its_earliest_row_but_for_its_outcome(land):
    rows = ["1,2019-01-01,200,PT,2020-03,2020-03-01", "1,2019-01-01,100,PT,2020-02,", "1,,,,2020-01,"]
    landed = land({"snapshots/a.csv": "\n".join([f"{LOAN_HEADER},month,default_date", *rows])})
    assert landed.rows("snapshot_loans", "original_amount, default_date") == [(100, date(2020, 3, 1))]
    assert len(landed.rows("snapshots")) == 3


def test_a_likely_column_that_was_not_read_is_a_warning(land):
    warnings = land({"loans/a.csv": loans_with("LTV", ["80"]).replace("L0", "12.0")}).notes(warnings_only=True)
    assert "'LTV' was not read, and may be original_ltv_pct" in warnings
    assert "Every loan_id ends in .0" in warnings


def test_some_rates_in_fractions_are_a_warning(land):
    landed = land({"loans/a.csv": loans_with("interest_rate_pct", ["3.5", "4", "0.035"])})
    assert "interest_rate_pct has 1 value(s) so small" in landed.notes(warnings_only=True)


@given(
    rows=st.lists(
        st.tuples(
            st.sampled_from(["good", "good", "bad", "short", "blank"]),
            st.sampled_from(["", "plain", 'a "quote"', "a\nbreak", "a,b", "é" * 30, "\n\n"]),
        ),
        max_size=40,
    ),
    piece_bytes=st.sampled_from([37, 200, 10_000]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    first_remark=st.sampled_from(["", '5" pipe', '5"', ' "padded,\n"']),
)
def test_every_row_is_accounted_for_at_its_line(land, rows, piece_bytes, ending, first_remark):
    buffer = io.StringIO()
    buffer.write(f"loan_id,remark,month\n0,{first_remark},2020-01\n")
    loaded, rejected = [("0", 2)], []
    for number, (kind, remark) in enumerate(rows, 1):
        line = buffer.getvalue().count("\n") + 1
        cells = {"good": [number, remark, "2020-01"], "bad": [number, remark, "?!"], "short": [number, remark]}
        csv.writer(buffer, lineterminator="\n").writerow(cells.get(kind, []))
        loaded += [(str(number), line)] * (kind == "good")
        rejected += [line] * (kind in ("bad", "short"))
    with mock.patch("lienhouse.intake.formats.delimited.PIECE_BYTES", piece_bytes):
        landed = land({"snapshots/a.csv": buffer.getvalue().replace("\n", ending)})
    assert landed.rows("snapshots", "loan_id, source_line") == loaded
    assert list(landed.rejected) == rejected
    assert landed.files["snapshots/a.csv"]["n_read"] == len(loaded) + len(rejected)
