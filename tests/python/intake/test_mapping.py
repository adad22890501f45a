"""mapping.yml, the folder inspection that drafts it, and tables of assumptions."""

from datetime import date

import pytest

from lienhouse.errors import InputError
from lienhouse.intake import read_table
from lienhouse.intake.inspection import inspect_folder
from support.intake import Landed, loans_with, write

EXPORT = {
    "book.csv": "Our book\n\nContract No;Start Date;Loan Amount;LTV;Purpose;Term\n"
    "007;03/04/2021;120,5;0,57;K;30\n7;05/04/2021;95;0,7;purchase;-9\n",
    "tapes/tape_202201.csv": "Contract No,Outstanding,DPD\n007,10050,0\n",
    "tapes/tape_202202.csv": "Contract No,Outstanding,DPD\n007,9999,30\n",
}
MAPPING = """
files:
  - pattern: "*.csv"
    constants: {lender_id: 007}
    columns: {loan_id: contract no}
  - pattern: book.csv
    kind: loans
    columns: {origination_date: Start Date, original_amount: Loan Amount, original_ltv_pct: LTV, term_months: Term}
    constants: {country: NO}
    codes: {purpose: {k: construction}}
    units: {original_amount: thousands, original_ltv_pct: fraction, term_months: years}
    missing: [-9]
    date_format: "%m/%d/%Y"
  - pattern: tapes/*
    kind: snapshots
    columns: {balance: Outstanding}
    skip_columns: [DPD]
    units: {balance: cents}
    month_from_name: "%Y%m"
  - {pattern: old, ignore: true}
"""


def test_a_mapping_turns_an_export_into_the_input_layout(land):
    landed = land(EXPORT | {"mapping.yml": MAPPING, "loans/old/junk.csv": ""})
    names = "lender_id, loan_id, origination_date, original_amount, country, original_ltv_pct, purpose, term_months"
    assert landed.rows("loans", names) == [
        ("007", "007", date(2021, 3, 4), 120_500, "NO", 57, "construction", 360),
        ("007", "7", date(2021, 5, 4), 95_000, "NO", 70, "purchase", None),
    ]
    assert landed.rows("snapshots", "month, balance") == [(date(2022, 1, 1), 100.5), (date(2022, 2, 1), 99.99)]
    assert landed.notes(warnings_only=True) == ""


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("colums: {}", "colums is an unknown key .did you mean columns"),
        ("columns: {loan: loan_id}", "'loan' under `columns` is not a column of loans .did you mean loan_id"),
        ("columns: {loan_id: Ref}", "has no column 'Ref'"),
        ("units: {original_amount: fraction}", "original_amount cannot be in fraction"),
        ("units: {original_amount: dozens}", "units > original_amount"),
        ("constants: {region: X, term_months: long}", "the constant 'long' is not a possible term_months"),
        ("constants: {default_date: 03/04/2021}", "Give a date as 2021-04-03"),
        ("date_format: DD/MM/YYYY", "must give a year and a month"),
        ("encoding: klingon", "not a known encoding"),
        ("constants: {lender_id: FILL_IN}", "line 1: replace FILL_IN"),
        ("kind: lones", "did you mean loans"),
        ("decimal: '.', decimal: ','", "line 1: 'decimal' is given twice"),
        ("kind: snapshots, month_from_name: '%Y%m'", "its name must hold one month"),
        ("header_line: 9", "line 9 holds no header"),
        ("}, {pattern: b.csv", "the pattern 'b.csv' matches no file"),
    ],
)
def test_a_slip_in_the_mapping_is_refused(land, entry, message):
    with pytest.raises(InputError, match=message):
        land({"loans/a.csv": loans_with("country", ["PT"]), "mapping.yml": f"files: [{{pattern: a.csv, {entry}}}]"})


def test_the_drafted_mapping_works_once_its_comments_are_settled(tmp_path):
    data = write(tmp_path / "data", EXPORT)
    report = inspect_folder(data)
    assert sorted(path.name for path in data.rglob("*.*")) == ["book.csv", "tape_202201.csv", "tape_202202.csv"]
    assert "no   Migration and default curves (migration): needs loans; days_past_due" in report
    draft = report[report.index("files:\n") :].replace("    # ", "    ")
    (data / "mapping.yml").write_text(draft.replace("FILL_IN", "PT", 1).replace("FILL_IN", "other"))

    landed = Landed(data, tmp_path / "landing")
    assert landed.rows("loans", "origination_date, original_ltv_pct, purpose")[0] == (date(2021, 4, 3), 57, "other")
    assert landed.column("snapshots", "days_past_due") == [0, 30]
    report = inspect_folder(data)
    assert "loan_id from 'Contract No'" in report
    assert "yes  Migration and default curves" in report
    assert "no   LGD from collateral values (lgd): needs the series hpi_nominal; the series yield_10y_pct" in report
    assert "Draft" not in report


def test_inspection_goes_on_past_a_file_that_cannot_be_read(tmp_path):
    files = {"loans/a.csv": "", "loans/b.csv": loans_with("original_amount", ["1", "x"]), "loans/c.zip": b"PK\3\4"}
    report = inspect_folder(write(tmp_path, files))
    assert "CANNOT BE READ: loans/a.csv: is empty" in report
    assert "CANNOT BE READ: loans/c.zip: is truncated" in report
    assert "line 3: original_amount 'x' is not a number" in report


TYPES = {"name": "varchar", "share": "double", "n": "integer", "is_on": "boolean"}


def test_a_table_of_assumptions_is_read_in_any_dialect(tmp_path):
    write(tmp_path, {"a.csv": "Is On;Name;Share;N\r\nyes;none;0,25;3\r\n\r\n;NA;;\r\n".encode("utf-16")})
    frame = read_table(tmp_path / "a.csv", TYPES)
    assert list(frame) == list(TYPES)
    assert frame.iloc[0].tolist() == ["none", 0.25, 3, True]
    assert frame.iloc[1].isna().tolist() == [False, True, True, True]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name,share,n,is_on\na,1,1,y\nb,1,1.5,y\n", "a.csv, line 3: n '1.5' is not a whole number"),
        ("name,share,n\na,1,1\n", "line 1: lacks the column is_on"),
        ("name,share,n,is_on,note\na,1,1,y,\n", "line 1: has the unknown column 'note'"),
        ("name;share;n;is_on\na;1,234;1;y\n", "column share: '1,234' can be read in two ways"),
    ],
)
def test_a_fault_in_a_table_of_assumptions_is_named(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_table(write(tmp_path, {"a.csv": content}) / "a.csv", TYPES)
