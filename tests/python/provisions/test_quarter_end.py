"""Follows docs/quarter-end.md, command by command."""

import json
import re
import shlex
import shutil

import openpyxl
import pandas as pd
import pytest
import yaml

from lienhouse.models import read_settings
from lienhouse.provisions import sealed
from lienhouse.provisions.archives import ARCHIVE
from lienhouse.provisions.history import read_archived_loans, read_archives
from lienhouse.provisions.revaluation import revalue
from lienhouse.quality.provisions import provision_checks
from support import dbt_server
from support.builds import PROJECT, Build, environment, lend_parse
from support.gates import plant, statuses
from support.sandbox import Sandbox, model_names

pytestmark = pytest.mark.slow

PAGE = (PROJECT / "docs" / "quarter-end.md").read_text()
# The studies enter no provision, and take most of a small build's time.
STUDY_INPUTS = ("households", "household_loans", "banks", "applications")
QUICK = {"migration_bootstrap_draws": 200, "threshold_bootstrap_draws": 9, "projection_backtest_years": 0}


@pytest.fixture(scope="module")
def walk(tmp_path_factory):
    """The folder in which the page was followed, a copy of each build's result, and what each command printed."""
    home, builds, printed = tmp_path_factory.mktemp("quarter-end"), [], {}
    lend_parse(home / "results")
    for language, block in re.findall(r"^```(console|csv)\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL):
        if language == "csv":
            (home / "bank" / "assumptions").mkdir()
            (home / "bank" / "assumptions" / "provision_overlays.csv").write_text(block)
            continue
        for _, command, *arguments in map(shlex.split, block.splitlines()):
            words = [home / word if word.startswith(("bank", "results", "december")) else word for word in arguments]
            if command == "build":
                given = yaml.safe_load(words[-1]) if "--vars" in words else {}
                words += ["--vars", json.dumps(given | QUICK)]
            code, printed[command] = dbt_server.run_command([command, *words], environment(None, home / "unused"))
            assert code == 0, printed[command]
            if command == "demo":
                for folder in STUDY_INPUTS:
                    shutil.rmtree(home / "bank" / folder)
            elif command == "build":
                (copy := home / f"build-{len(builds)}").mkdir()
                shutil.copy(home / "results" / "lienhouse.duckdb", copy)
                builds.append(Build(copy, 0, printed[command]))
    return home, builds, printed


def status(build, check):
    return build.value("select status from quality.checks where check_name = ?", check)


def test_a_frozen_model_gives_the_archived_figures_again(walk):
    _, (fitted, frozen, _), _ = walk
    loans = "from provisions.loans order by all"
    pd.testing.assert_frame_equal(fitted.query(loans), frozen.query(loans), check_exact=True)
    assert status(frozen, "provisions_match_their_archive") == "pass"
    assert frozen.value(
        "select bool_and(settings ->> 'is_frozen' = 'true') from estimates.fits where study = 'projection'"
    )
    assert frozen.value("select count(*) from provisions.movements") == 0


def test_the_next_quarter_opens_from_the_archive_and_has_no_model_effect(walk):
    _, (september, _, december), printed = walk
    moved = december.query(
        "select movement, sum(amount) as x from provisions.movements where standard = 'ifrs9' group by 1"
    )
    moved, total = moved.set_index("movement")["x"], "select sum({}) from provisions.loans where standard = 'ifrs9'"
    assert moved["opening"] == pytest.approx(september.value(total.format("allowance")), abs=0.005)
    assert moved["closing"] == pytest.approx(december.value(total.format("allowance")), abs=0.005)
    assert moved["overlays"] == pytest.approx(december.value(total.format("overlay")), abs=0.005)
    assert (moved["model"], moved["overlays"] > 50_000, moved["risk"] != 0) == (0, True, True)
    assert december.value("select count(distinct reporting_month) from provisions.history") == 2
    assert (
        december.value(
            "select n_at_risk from provisions.model_calibration where (outcome, period) = ('default', '2019Q4')"
        )
        > 500
    )
    assert "IFRS 9" in printed["build"]


def test_explain_and_export_show_the_provision(walk):
    home, (*_, december), printed = walk
    for words in ("stage_reason", "current_ltv_pct", "severe", "energy bills", "since 2019-09"):
        assert words in printed["explain"]
    book = openpyxl.load_workbook(home / "december.xlsx", read_only=True)
    *_, closing = book["IFRS 9 allowance movements"].iter_rows(values_only=True)
    total = december.value("select sum(allowance) from provisions.totals where standard = 'ifrs9'")
    assert (closing[2], closing[-1]) == ("closing", pytest.approx(total, abs=0.005))
    assert {"IFRS 9 stage transfers", "Scenario sensitivity", "CECL by origination year"} <= set(book.sheetnames)


@pytest.mark.parametrize("is_linked", [True, False])
def test_a_later_build_has_an_archives_movements_as_stored_or_worked_out_again(walk, tmp_path, is_linked):
    home, (*_, december), _ = walk
    history = shutil.copytree(home / "bank" / "history", tmp_path / "history")
    if not is_linked:
        manifest = json.loads((path := history / "2019-12" / ARCHIVE.manifest).read_text())
        path.unlink()
        sealed.seal(path.parent, ARCHIVE, {name: manifest[name] for name in ARCHIVE.fields} | {"opening_id": None})
    box = Sandbox(Build(home / "results", 0, ""))

    def table(name, rows=None):
        if rows is not None:
            box.con.execute(f"create or replace table {box.relations[name]} as {rows.sql_query()}")
        return box.con.table(box.relations[name])

    box.fill(
        input_archives=read_archives(box.con, history, None),
        scenario_book=pd.DataFrame({"reporting_month": ["2020-03-01"]}),
    )
    archives = table("input_archives")
    loans = table("input_archived_loans", read_archived_loans(box.con, history, archives))
    assert box.run("provision_periods")["is_computed"].tolist() == [False, not is_linked, True]
    periods = table("provision_periods").filter("is_archived and is_computed")
    if not is_linked:
        table("revalue_loans", revalue(box.con, periods, archives, loans, None, None, table("macro_months")))
    with december.connect() as con:
        box.fill(loans=con.table("core.loans").to_arrow_table())
    rows = box.run("provision_exits", "provision_loan_movements", "provision_movements")
    rows = rows[rows["reporting_month"] == "2019-12-01"]
    pd.testing.assert_frame_equal(rows.reset_index(drop=True), december.query("from provisions.movements order by all"))


@pytest.fixture(scope="module")
def gate(walk):
    """The gate's checks, and the tables that its model gives them."""
    code = (PROJECT / "python_models" / "marts" / "provisions" / "check_provisions.py").read_text()
    with Build(walk[0] / "results", 0, "").connect(private=True) as con:
        tables = {
            name: con.sql(f"from {relation(model)}").to_arrow_table()
            for name, model in re.findall(r'(\w+)=dbt\.ref\("(\w+)"\)', code)
        }
        return {check.name: check for check in provision_checks(read_settings(con.table("meta.settings")))}, tables


def relation(model):
    public = {name: ".".join(table) for table, name in model_names().items()}
    return (public | {"loans": "core.loans", "segments": "assumptions.segments"}).get(model, f"steps.{model}")


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("provisions_reconcile", "update totals set exposure = exposure + 0.01"),
        ("provisions_possible", "update staging set expected_loss_12m = -1"),
        ("provisions_stage_3_holds_arrears", "update allowances set stage = 2"),
        ("provisions_arrears_have_days", "update staging set stage_reason = 'overdue_amount'"),
        ("provisions_see_reported_defaults", "update book set is_defaulted = true"),
        ("provisions_stored_pds_in_scale", "update staging set origination_source = 'lender', pd_ratio = 100"),
        ("provisions_settings_in_force", "update weights set has_idle_scenarios = true"),
        ("provisions_attributes_known", "insert into segments values ('regoin')"),
        ("provisions_overlays_match_loans", "update overlays set n_loans = 0"),
        ("provisions_overlays_within_bounds", "update allowances set allowance = -1"),
        ("provisions_overlay_values_found", "update conditions set choices = ['nowhere']"),
        ("provisions_overlays_in_date", "update overlays set status = 'expired'"),
        ("provisions_movements_add_up", "update movements set amount = amount + 0.01 where movement = 'risk'"),
        ("provisions_movements_add_up", "update history set allowance = allowance + 0.01 where archive_id is not null"),
        ("provisions_history_fits_the_book", "update transfers set to_stage = 'no_longer_reported'"),
        ("provisions_match_their_archive", "update archives set record = replace(record, '2019-09', '2019-12')"),
        ("provisions_stored_files_read", """insert into archives values ('unread', '{"file": "model/x.pkl"}')"""),
        ("provisions_month_as_asked", "update archives set record = replace(record, '2019-09', '2020-03')"),
        ("approved_model_has_its_columns", """insert into monitored values ('columns', '{"finding": "x"}')"""),
        ("approved_model_fits_the_build", """insert into monitored values ('circumstances', '{"finding": "x"}')"""),
        ("approved_model_is_calibrated", "update calibration set status = 'too_low'"),
        ("approved_model_book_is_stable", "update drift set status = 'far'"),
    ],
)
def test_each_check_fires_on_its_fault(gate, name, fault):
    checks, tables = gate
    assert statuses([checks[name]], **tables)[name] in ("pass", "not_applicable")
    assert statuses([checks[name]], **plant(tables, fault))[name] == checks[name].otherwise
