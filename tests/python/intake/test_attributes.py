"""A lender's own columns, from the mapping to the terms of a projection."""

import json

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from lienhouse.errors import InputError
from lienhouse.intake.inspection import inspect
from lienhouse.projection.attributes import with_attributes
from lienhouse.projection.model import Evaluator, Term
from support.intake import LOAN_HEADER, Landed, fannie_month, freddie_loan, pipes, write

LOAN = "2020-01-15,1000,PT"


def mapping(pattern="loans", **settings):
    return {"mapping.yml": yaml.safe_dump({"files": [{"pattern": pattern, **settings}]})}


def values(landed):
    return sorted(landed.rows("attributes", "loan_id, attribute, value"), key=str)


def test_text_stays_as_it_is_and_blanks_codes_and_constants_apply(land):
    rows = f"{LOAN_HEADER},Broker\nA,{LOAN}, 007 \nB,{LOAN},N/A\nC,{LOAN},k\nD,never,1000,PT,lost\n"
    stated = {"attributes": {"broker": "Broker", "book": ""}, "codes": {"broker": {"K": "Kay"}}}
    landed = land({"loans/a.csv": rows} | mapping(**stated, constants={"book": "old"}))
    found = values(landed)
    assert [row for row in found if row[1] == "broker"] == [
        ("A", "broker", "007"),
        ("B", "broker", None),
        ("C", "broker", "Kay"),
    ]
    assert [row[2] for row in found if row[1] == "book"] == ["old"] * 3
    assert "not read" not in landed.notes()


def test_a_type_gives_an_attribute_the_parsers_of_other_columns(land):
    rows = f"{LOAN_HEADER},Fee,Seen,Green\n".replace(",", ";") + (
        "A;2020-01-15;1000;PT;1.234,50;31/01/2021;Y\nB;2020-01-15;1000;PT;700;01/02/2021;perhaps\n"
    )
    kinds = {"fee": "number", "seen": "date", "green": "flag"}
    landed = land({"loans/a.csv": rows} | mapping(attributes={name: {"type": kind} for name, kind in kinds.items()}))
    assert [value for _, _, value in values(landed)] == ["1234.5", "true", "2021-01-31", "700", None, "2021-02-01"]
    assert landed.nulled == [("green", "is not yes or no (see `codes`)", 1)]


def test_rows_that_differ_only_in_an_attribute_disagree(land):
    rows = f"{LOAN_HEADER},Broker\nA,{LOAN},x\nA,{LOAN},y\nB,{LOAN},x\nB,{LOAN},x\n"
    landed = land({"loans/a.csv": rows} | mapping(attributes={"broker": "Broker"}))
    assert list(landed.rejected) == [2, 3]
    assert values(landed) == [("B", "broker", "x")]


def test_monthly_attributes_have_their_month_and_files_may_differ_in_them(land):
    files = {
        "snapshots/a.csv": "loan_id,month\nA,2021-01-31\n",
        "snapshots/b.csv": f"loan_id,month,Team,{LOAN_HEADER[8:]}\nA,2021-02-03,x,{LOAN}\nA,2021-02-28,y,{LOAN}\n",
        "snapshots/c.csv": "loan_id,month\nA,2021-03-31\n",
    }
    landed = land(files | mapping("b.csv", attributes={"team": "Team"}))
    assert landed.rows("attributes", "month::text, value") == [("2021-02-01", "y")]
    assert len(landed.rows("snapshots")) == 3


@pytest.mark.parametrize(
    ("name", "content", "value"),
    [
        ("freddie_mac/a.txt", pipes(32, freddie_loan("F07Q10000001")), "Y"),
        ("fannie_mae/a.txt", pipes(108, fannie_month("1", "012020")), "012020"),
    ],
)
def test_an_agencys_field_is_named_by_its_position(land, name, content, value):
    assert land({name: content} | mapping(name, attributes={"own": "#3"})).column("attributes", "value") == [value]


@pytest.mark.slow
@given(
    name=st.text("a'\"{}%\\.*:;-?$é=<", min_size=1, max_size=8), value=st.text("b'\"{}%\\;=<é", min_size=1, max_size=8)
)
def test_names_and_values_stay_text(land, name, value):
    cell = '"' + value.replace('"', '""') + '"'
    rows = f"{LOAN_HEADER},Own\nA,{LOAN},{cell}\nB,{LOAN},1\nB,{LOAN},2\n"
    landed = land({"loans/a.csv": rows} | mapping(attributes={name: "Own"}, delimiter=","))
    assert values(landed) == [("A", name, value)]


@pytest.mark.parametrize(
    ("pattern", "attributes", "problem"),
    [
        ("loans", {"broker": "Brokr"}, "has no column 'Brokr'.*did you mean Broker"),
        ("loans", {"Region": "Broker"}, "named like the column 'region'"),
        ("loans", {"own": "Broker", "Own": "Broker"}, "named like the column"),
        ("loans", {"own": {"colum": "Broker"}}, "did you mean column"),
        ("loans", ["Broker"], "give each as a name and your column"),
        ("loans", {"a\nb": "Broker"}, "on one line"),
        ("macro", {"own": "geo"}, "are for files of loans"),
    ],
)
def test_a_mistake_is_explained(land, pattern, attributes, problem):
    files = {
        "loans/a.csv": f"{LOAN_HEADER},Broker\nA,{LOAN},x\n",
        "macro/a.csv": "series,geo,period,value\ncpi,PT,2020,1\n",
    }
    with pytest.raises(InputError, match=problem):
        land(files | mapping(pattern, attributes=attributes))


def test_the_draft_offers_unread_columns_and_works_once_uncommented(tmp_path):
    data = write(tmp_path / "data", {"loans/a.csv": f'{LOAN_HEADER},Broker: Name,"a ""b""",Balance\nA,{LOAN},x,y,5\n'})
    draft = inspect(data).text.partition("again.\n")[2]
    write(data, {"mapping.yml": draft.replace("    # ", "    ")})
    found = values(Landed(data, tmp_path / "landing"))
    assert found == [("A", "a_b", "y"), ("A", "broker_name", "x"), ("A", "own_balance", "5")]
    assert "Draft" not in inspect(data).text


def frame(*rows, **columns):
    return pd.DataFrame({"attributes": [json.dumps(row) for row in rows], **columns})


def test_a_term_reads_an_attribute_as_a_number_a_flag_or_a_level():
    rows = [{"a": "1.5", "b": "true", "c": "1"}, {"a": None, "b": "false", "c": "1"}, {"a": "-2", "b": None, "c": "x"}]
    loans = with_attributes(frame(*rows), ["a", "b", "other"], ())
    assert list(loans) == ["a", "b"]
    for each in (loans, loans.astype("category")):
        np.testing.assert_array_equal(Evaluator(each).raw(Term("t", "a")), [1.5, np.nan, -2])
        np.testing.assert_array_equal(Evaluator(each).raw(Term("t", "b")), [1, 0, np.nan])
    coded = Evaluator(with_attributes(frame(*rows), ["c"], ()))
    np.testing.assert_array_equal(coded.raw(Term("t", "c", "level", "1")), [1, 1, 0])
    with pytest.raises(InputError, match="term 't': the column 'c' is not numeric, as it holds 'x'"):
        coded.raw(Term("t", "c"))


@pytest.mark.parametrize("name", ["state", "current_ltv_pct"])
def test_an_attribute_cannot_pass_for_a_column_of_the_projection(name):
    with pytest.raises(InputError, match=f"The attribute '{name}'"):
        with_attributes(frame({name: "1"}, state=["current"]), [name], ["current_ltv_pct"])
