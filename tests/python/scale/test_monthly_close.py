"""Whatever a register goes through between builds, the next gives what a full rebuild gives.

CLOSE_SEEDS=20 runs twenty random sequences instead of one, and with more faults in each.
"""

import itertools
import os
import re
import shutil
from unittest import mock

import duckdb
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lienhouse.runtime.close import find_changes
from support.builds import PROJECT, Build, run_dbt
from support.changing_register import CHANGES, N_MONTHS, ChangingRegister, make_troubled_register
from support.compare import differing_tables
from support.dbt_server import InjectedFault
from support.register import month
from support.sandbox import Sandbox

pytestmark = pytest.mark.slow

PANEL = {path.stem: path.read_text() for path in sorted((PROJECT / "models" / "panel").glob("*.sql"))}
KEEPING = {name: found[1] for name, sql in PANEL.items() if (found := re.search(r"'close': '(replay|append)'", sql))}
TABLES = [f"steps.{name}" for name in PANEL if name != "loan_months"]
TABLES += ["core.loan_months", "core.loans", "core.defaults", "quality.intake_files", "quality.rejected_rows"]
STEPS = ["landed_files", "panel_changes", "set_aside_snapshots", "loan_observations", "loan_histories", "eba_months"]
FIFTEENTH_MONTH = "date '2016-03-01'"
SPOILT = "month < date '2016-01-01'"
LOAN_COLUMNS = ["lender_id", "loan_id", "borrower_id", "original_amount", "origination_month"]


def build_panel(register, out, fault=None):
    arguments = ["build", "--resource-type", "model", "seed", "--select", "+path:models/panel", "+defaults"]
    arguments += ["--vars", str(register.settings), "--no-write-json"]
    built = run_dbt(register.folder, out, *arguments, check=not fault, fault=fault)
    assert built.returncode or not fault, "the fault must stop the build"
    return built


def sql_tables(build):
    """The schema and name of each table that SQL made, in the order of making."""
    return re.findall(r"OK created sql (?:table|panel|view) model (\w+)\.(\w+)", build.log)


def redo(build, full, out):
    """A copy of a build, with every SQL model made again from the landed files, by the SQL of a full one."""
    (out / ".work").mkdir(parents=True)
    for path in (build.out / ".work").glob("work.duckdb*"):
        shutil.copy(path, out / ".work")
    with duckdb.connect(out / ".work" / "work.duckdb") as con:
        views = {name for (name,) in con.sql("select view_name from duckdb_views()").fetchall()}
        for schema, name in sql_tables(full):
            if name not in views:
                con.execute(f"create or replace table {schema}.{name} as {full.compiled(name)}")
    return Build(out, 0, "")


@pytest.fixture(scope="module")
def two_builds(tmp_path_factory):
    """A full build, in a folder whose state was in another release's layout, and then one that added a month."""
    home = tmp_path_factory.mktemp("two-builds")
    register = ChangingRegister(home / "data", seed=0)
    (home / "out" / ".work").mkdir(parents=True)
    with duckdb.connect(home / "out" / ".work" / "work.duckdb") as con:
        con.execute(
            """create schema panel_state;
               create table panel_state.ledger as select 'loan_observations' as model, 1 as other;
               create table panel_state.parts (path varchar, set_aside hugeint, first_month date, last_month date);
               create table panel_state.rules as select 'earlier' as digest;
               create schema steps;
               create table steps.input_loans (loan_id varchar)"""
        )
    log = build_panel(register, home / "out").log
    first = Build(shutil.copytree(home / "out", home / "first"), 0, log)
    with duckdb.connect(home / "out" / ".work" / "work.duckdb") as con:
        con.execute(f"update steps.loan_observations set balance = -1 where {SPOILT}")
    register.add_month()
    return first, build_panel(register, home / "out")


def test_a_new_month_is_all_that_is_read(two_builds):
    """The first year's rows were spoilt between the builds. A model that read them again would show it."""
    first, one_month_on = two_builds
    assert one_month_on.query("from steps.panel_changes").to_numpy().tolist() == [["snapshots", "2016-03-01"]]
    assert one_month_on.value(f"select bool_and(balance = -1) from steps.loan_observations where {SPOILT}")
    rows = "select count(*) from steps.loan_observations"
    assert one_month_on.value(rows) > first.value(rows)

    with one_month_on.connect() as con:
        for name in set(KEEPING) - {"loan_observations"}:
            amounts = [row[0] for row in con.sql(f"describe steps.{name}").fetchall() if row[1] == "DOUBLE"]
            if amounts:
                negative = f"from steps.{name} where least({', '.join(amounts)}, 0) < 0"
                # A quarterly lender's last balance before the new month is one of those spoilt.
                negative += " and gap_months = 1" * (name == "monthly_moves")
                assert con.sql(negative).fetchall() == [], name
    for name in ("monthly_profile", "monthly_states"):
        earlier = f"from steps.{name} where month < {FIFTEENTH_MONTH} order by all"
        assert one_month_on.query(earlier).equals(first.query(earlier)), name


@pytest.fixture(scope="module")
def sandboxes(two_builds):
    return Sandbox(two_builds[0]), Sandbox(two_builds[0])


@settings(max_examples=3)
@given(st.integers(0, 10**6))
def test_a_history_built_in_any_slices_equals_one_built_at_once(two_builds, sandboxes, seed):
    first, one_month_on = two_builds
    frames = make_troubled_register(seed, n_loans=200)
    models = ["mortgages", *(name for _, name in sql_tables(first) if name in PANEL and name != "loan_months")]
    ends = [*sorted(np.random.default_rng(seed).choice(range(2, N_MONTHS), 4, replace=False)), N_MONTHS]
    whole, sliced = sandboxes

    def load(sandbox, end):
        rows, loans = frames["snapshots"], frames["loans"]
        sandbox.fill(input_snapshots=rows[rows["month"] < month(end)], input_borrowers=frames["borrowers"])
        sandbox.fill(input_loans=loans, loans=loans.assign(origination_month=loans["origination_date"])[LOAN_COLUMNS])

    for sandbox, end in [(whole, N_MONTHS), (sliced, ends[0])]:
        load(sandbox, end)
        sandbox.run(*models)
    for start, end in itertools.pairwise(ends):
        load(sliced, end)
        for name in models:
            sql = one_month_on.compiled(name).replace(FIFTEENTH_MONTH, f"date '{month(start):%Y-%m-%d}'")
            into = "insert into {}" if KEEPING.get(name) == "replay" else "create or replace table {} as"
            sliced.con.execute(f"{into.format(sliced.relations[name])} ({sql})")

    for name in models:
        expected, found = (each.con.sql(f"from {each.relations[name]} order by all").fetchall() for each in sandboxes)
        assert found == expected, name
        assert expected or name not in KEEPING, name


@pytest.mark.parametrize("seed", range(int(os.environ.get("CLOSE_SEEDS", "1"))))
def test_any_sequence_of_changes_and_faults_gives_what_a_full_rebuild_gives(tmp_path, seed):
    register, kept = ChangingRegister(tmp_path / "data", seed), tmp_path / "kept"
    rng, steps = register.rng, list(register.rng.permutation(STEPS))
    log = build_panel(register, kept).log
    full = Build(shutil.copytree(kept, tmp_path / "first"), 0, log)

    for number, change in enumerate(rng.permutation(CHANGES)):
        change(register)
        if number % 5 < (3 if seed else 1):
            # Another month then comes, so the next build finds some models newer than others, and all of them stale.
            kind = ("kill", "full_disk")[(len(steps) + seed) % 2]
            build_panel(register, kept, InjectedFault(kind, steps.pop(), rng.uniform(0, 0.1)))
            register.add_month()
        closed = build_panel(register, kept)
        if change is ChangingRegister.change_setting or number == len(CHANGES) - 1:
            rebuilt = full = build_panel(register, tmp_path / f"full-{number}")
        else:
            rebuilt = redo(closed, full, tmp_path / f"full-{number}")
        assert differing_tables(closed, rebuilt, TABLES, exact=True) == [], change.__name__


def test_a_close_keeps_the_defaults_of_a_definition_with_a_built_in_name(two_builds, tmp_path):
    register = ChangingRegister(tmp_path / "data", seed=0)
    register.add_definition(dpd_90=90, reported=30, overdue_3m_2pct=60)
    build_panel(register, tmp_path / "kept")
    register.add_month()
    closed = build_panel(register, tmp_path / "kept")
    rebuilt = redo(closed, two_builds[0], tmp_path / "full")
    assert differing_tables(closed, rebuilt, TABLES, exact=True) == []


def test_a_project_copied_with_the_other_order_of_models_still_finds_its_changes():
    con = duckdb.connect()
    con.execute("create schema landing; create table landing.parts (path varchar, landed_table varchar)")

    def causes(n_loans, rejected_lines):
        loans = con.sql(f"select range as loan_id from range({n_loans})")
        set_aside = con.sql(f"select 'a' as source_file, unnest({rejected_lines}) as source_line, 'no loan' as reason")
        with mock.patch("lienhouse.runtime.close.running_project", lambda: PROJECT):
            return list(find_changes(con, {}, loans, set_aside)["first_month"])

    found = [causes(1, [2]), causes(2, [2, 3]), causes(3, [3]), causes(2, [3])]
    assert found == [["all"], ["none"], ["all"], ["all"]]
