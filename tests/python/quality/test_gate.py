import duckdb
import pandas as pd
import pytest

from lienhouse.quality.gate import Check, between, run_gate

ROWS = pd.DataFrame({"lender_id": ["b", "a", "c"], "share": [3.0, 2.0, 0.5]})


def run(query, expectation, otherwise="warning"):
    with duckdb.connect() as con:
        [row] = run_gate(con, "core", [Check("name", "Holds.", query, expectation, otherwise)], rows=ROWS).to_pylist()
    return row


@pytest.mark.parametrize("severity", ["warning", "failure"])
def test_an_unmet_expectation_names_its_first_rows(severity):
    row = run("from rows", between("share", 0, 1), severity)
    assert row["status"] == severity
    assert row["observed"] == "2 of 3: lender_id a, share 2; lender_id b, share 3."


def test_no_rows_is_not_applicable():
    assert run("from rows where share > 9", between("share", 0, 1))["status"] == "not_applicable"


@pytest.mark.parametrize(
    ("query", "column"), [("from nowhere", "share"), ("from rows", "missing"), ("from rows", "lender_id")]
)
def test_a_crash_is_never_taken_for_a_warning(query, column):
    assert run(query, between(column, 0, 1))["status"] == "could_not_check"
