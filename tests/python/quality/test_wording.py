"""Warnings say what happened, what it affects and what to do, and are ranked."""

import importlib
import inspect
import pkgutil
import re
from string import Formatter

import duckdb
import pandas as pd
import pytest

import lienhouse.quality
from lienhouse.macros import Macros
from lienhouse.quality.gate import Check, run_gate, zero
from lienhouse.quality.wording import Wording, catalogue
from lienhouse.report.summary import summarise
from support.builds import PROJECT
from support.gates import UNWORDED
from support.sandbox import Sandbox


def every_warning():
    settings = {name: rule["default"] for name, rule in Macros.read(PROJECT).settings.items()}
    for module in pkgutil.iter_modules(lienhouse.quality.__path__, "lienhouse.quality."):
        for name, suite in inspect.getmembers(importlib.import_module(module.name), inspect.isfunction):
            if re.fullmatch(r"[a-z]\w*_checks", name) and suite.__module__ == module.name:
                checks = suite(*[settings] * len(inspect.signature(suite).parameters))
                yield from (check for check in checks if check.otherwise == "warning")


def warn(name, rows, column="n_loans"):
    with duckdb.connect() as con:
        check = Check(name, "It holds.", "from rows", zero(column), "warning")
        [row] = run_gate(con, "core", [check], rows=pd.DataFrame(rows)).to_pylist()
    return row


def test_every_warning_has_words_that_fit_its_query():
    checks = {check.name: check for check in every_warning()}
    assert set(checks) ^ set(catalogue()) == set(), "each warning needs an entry in quality/wording/"
    for name, wording in catalogue().items():
        fields = {field.rpartition(".")[2] for _, field, _, _ in Formatter().parse(wording.found) if field}
        columns = set(re.findall(r"\w+", checks[name].query))
        assert fields - {"count"} - columns == set() or "select *" in checks[name].query, name
        assert wording.touches in (None, *columns), name
        assert wording.priority in ("high", "medium", "low", "studies_only")
        assert wording.affects.endswith(".") and wording.do.endswith("."), name


def test_a_finding_sums_every_offender_and_names_the_worst():
    rows = [{"lender_id": f"L{i}", "n_loans": i % 2, "such_as": f"{{{i}}}", "exposure": float(i)} for i in range(1000)]
    row = warn("loans_vanish", rows)
    assert row["finding"] == "Reports stop with no exit for 500 loans, such as {999} at L999."
    assert row["exposure"] == sum(range(1, 1000, 2))
    assert (row["effect"], row["advice"]) == (catalogue()["loans_vanish"].affects, catalogue()["loans_vanish"].do)


def test_lists_counts_and_dates_read_as_prose():
    rows = pd.DataFrame({"name": list("abcde"), "n": 1, "month": pd.Timestamp("2020-03-01"), "blank": None})
    wording = Wording("low", "{list.name}; {n:loan}; {count:loan}; {month:month}; {blank:.0%}", "", "")
    assert wording.finding(rows) == "a, b, c and 2 more; 1 loan; 5 loans; March 2020; unknown"
    assert wording.finding(rows[:2]).startswith("a and b;")
    reasons = pd.DataFrame({"reason": ["it ends early", "macro/ has no index."]})
    assert Wording("low", "{list.reason:sentence}", "", "").finding(reasons) == "It ends early. macro/ has no index."


@pytest.mark.parametrize("name", ["a_users_own", "loans_vanish"])
def test_a_warning_with_no_words_or_other_columns_is_still_given(name):
    row = warn(name, {"n_loans": [2]})
    assert (row["status"], row["highest_priority"], row["exposure"]) == ("warning", "medium", None)
    assert row["finding"] == f"{UNWORDED} It holds. Found 1 of 1: n_loans 2."


def test_warnings_rank_by_priority_and_the_share_of_the_book_touched(small):
    given = {
        "whole_book": ("high", None, "high"),
        "a_tenth": ("high", 100, "high"),
        "doubtful_half": ("medium", 500, "medium"),
        "a_hundredth": ("high", 10, "medium"),
        "slight": ("low", 5000, "low"),
        "doubtful_hundredth": ("medium", 10, "low"),
        "one_loan": ("high", 1, "low"),
        "study": ("studies_only", None, "studies_only"),
        "passed": (None, None, None),
    }
    sandbox = Sandbox(small)
    sandbox.relations["dimension_lenders"] = "work.dimensions.lenders"
    results = [(name, highest, exposure) for name, (highest, exposure, _) in given.items()]
    sandbox.fill(
        check_core=pd.DataFrame(results, columns=["check_name", "highest_priority", "exposure"]),
        dimension_lenders=pd.DataFrame({"live_balance": [600.0, 400.0]}),
    )
    ranked = sandbox.run("checks").sort_values("rank")
    assert list(ranked["check_name"]) == list(given)
    assert list(ranked["priority"].fillna("")) == [priority or "" for _, _, priority in given.values()]


@pytest.mark.parametrize("name", ["demo", "small", "us_agency", "us_rmbs"])
def test_a_build_ends_with_its_warnings_in_order(name, request):
    build = request.getfixturevalue(name)
    warnings = build.query("from quality.checks where status = 'warning' order by rank")
    printed = " ".join(summarise(build.out).split())
    assert re.findall(r"\[(\w+)\]", printed) == list(warnings["check_name"]) != []
    assert UNWORDED not in printed
    for warning in warnings.itertuples():
        assert f"Effect: {warning.effect} To do: {warning.advice}" in printed
