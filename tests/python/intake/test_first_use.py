"""Slips that a lender's first export invites, and what is said about them."""

import re
from datetime import date

import pytest

from lienhouse.errors import InputError
from lienhouse.intake.guesses import guess_columns
from lienhouse.intake.inspection import inspect_folder
from lienhouse.macros import Macros
from support.builds import PROJECT
from support.intake import LOAN_HEADER, loans_with, write


def mapped(entry):
    return {"mapping.yml": f"files: [{{pattern: a.csv, {entry}}}]"}


@pytest.mark.parametrize(
    ("column", "header", "unit", "own", "converted"),
    [
        ("term_months", "Term (years)", "years", "months", 300),
        ("property_value", "Valuation (€'000)", "thousands", "units", 25_000),
        ("property_value", "Value EURm", "millions", "units", 25_000_000),
        ("interest_rate_pct", "Rate bps", "basis_points", "percent", 0.25),
    ],
)
def test_a_unit_in_a_header_must_be_confirmed(land, column, header, unit, own, converted):
    file, columns = {"loans/a.csv": loans_with(header, ["25"])}, f'columns: {{{column}: "{header}"}}'
    with pytest.raises(InputError, match=f"says that it is in {unit}"):
        land(file | mapped(columns))
    for stated, expected in [(unit, converted), (own, 25)]:
        assert land(file | mapped(f"{columns}, units: {{{column}: {stated}}}")).column("loans", column) == [expected]


@pytest.mark.parametrize(
    ("products", "named"),
    [
        (["P1", "P2"], "P1, P2"),
        (["Mortgage", "BTL Mortgage", "Car"], "BTL Mortgage"),
        (["", "Car"], None),
        (["consumer_loan", "Credit card"], None),
    ],
)
def test_mortgages_under_another_name_are_not_left_out_in_silence(land, products, named):
    warnings = land({"loans/a.csv": loans_with("product", products) + "Total;;5;;\n"}).notes(warnings_only=True)
    assert re.findall("product is (.*) are not", warnings) == ([named] if named else [])


def test_a_later_entry_adds_to_a_columns_codes(land):
    entries = "codes: {product: {Home: mortgage}}}, {pattern: loans, codes: {product: {Home Office: office_mortgage}}"
    landed = land({"loans/a.csv": loans_with("product", ["Home", "Home Office"])} | mapped(entries))
    assert landed.column("loans", "product") == ["mortgage", "office_mortgage"]
    assert not landed.notes(warnings_only=True)


def test_short_forms_are_guessed_and_a_county_is_no_country():
    guesses = guess_columns(["AcctNo", "Cust Ref", "County"], ["loan_id", "borrower_id", "country"])
    assert guesses == {"loan_id": "AcctNo", "borrower_id": "Cust Ref"}


@pytest.mark.parametrize(("name", "encoding"), [("Первый банк", "cp1251"), ("국민은행", "cp949")])
def test_another_script_is_not_read_as_western_text(land, name, encoding):
    file = {"loans/a.csv": loans_with("lender_id", [name]).encode(encoding)}
    with pytest.raises(InputError, match=r"line 2: .*set `encoding`"):
        land(file)
    assert land(file | mapped(f"encoding: {encoding}")).column("loans", "lender_id") == [name]


def test_western_text_with_many_accents_still_is(land):
    names = ["Habitação", "Pääoma", "Jäääär", "A \N{EM DASH}\N{EM DASH}\N{EM DASH}\N{EM DASH} B"]
    assert land({"loans/a.csv": loans_with("lender_id", names).encode("cp1252")}).column("loans", "lender_id") == names


def test_dates_that_were_saved_as_floats(land):
    landed = land({"loans/a.csv": loans_with("default_date", ["201011.0", "", "20101130.0"])})
    assert landed.column("loans", "default_date") == [date(2010, 11, 1), None, date(2010, 11, 30)]


def test_inspection_finds_snapshots_that_miss_their_loans(tmp_path):
    files = {"loans/a.csv": f"{LOAN_HEADER}\n007,2019-01-01,5,PT\n8,2019-01-01,5,PT\n"}
    files |= {
        "snapshots/a.csv": "loan_id,month\n7,2020-01\n8,2020-01\n",
        "snapshots/b.csv": "loan_id,month\n007,2020-02\n",
    }
    report = inspect_folder(write(tmp_path, files))
    assert re.findall(r"(\d+) of its rows will .*? loan_id '(\w+)'", report) == [("1", "7")]


def test_one_drafted_entry_covers_files_named_by_month_and_no_other(tmp_path):
    tape = "Key,DPD,Outstanding\n1,0,5\n"
    files = {f"in/tape {month} 2023.csv": tape for month in ("Jan", "Feb")}
    draft = inspect_folder(write(tmp_path, files)).partition("files:\n")[2]
    assert re.findall('pattern: "(.*)"', draft) == ["in/tape * *.csv"]
    assert '#   loan_id: FILL_IN  # perhaps one of ["Key"]' in draft
    draft = inspect_folder(write(tmp_path, {"in/tape field list.csv": "a,b\n1,2\n"})).partition("files:\n")[2]
    assert sorted(re.findall('pattern: "(.*)"', draft)) == sorted(files)


def test_inspection_names_every_mart(tmp_path):
    named = set(re.findall(r"^  no .*?\((\w+)\):", inspect_folder(tmp_path), re.MULTILINE))
    assert named == {name for name, subject in Macros.read(PROJECT).subjects.items() if "analyses" in subject}
