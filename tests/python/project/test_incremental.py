"""`lienhouse build` runs only what is stale, and publishes what a fresh build would.

A stale table stays wrong until some later change reruns it. So the changes come in order from the widest to the
narrowest, and one comparison at the end sees them all. REBUILD_SEEDS=5 runs five other sequences in any order instead,
and compares after every change.
"""

import json
import os
import shutil
import signal

import duckdb
import numpy as np
import pandas as pd
import pytest

from lienhouse.project import copy_project
from lienhouse.runtime.record import Record
from lienhouse.runtime.workspace import Workspace
from support.builds import Build, build_command, lend_parse
from support.compare import differing_tables, differing_twins
from support.dbt_server import InjectedFault
from support.register import make_register, rows_of, write_csv, write_register

pytestmark = pytest.mark.slow

N_SEEDS = int(os.environ.get("REBUILD_SEEDS", "0"))
QUICK = {"migration_bootstrap_draws": 200, "threshold_bootstrap_draws": 9}
PANEL_SETTINGS = {"impaired_days": 60, "overdue_months": 2, "eba_probation_months": 5, "migration_cohort_months": 6}
FIT_SETTINGS = {"migration_min_events": 9, "lgd_confiscation_cost": 0.12, "selection_haircut": 0.3}
SCORING_SETTINGS = {"ifrs9_pd_multiple": 1.05, "ifrs9_stage_2_days": 0, "irb_pd": 0.03, "lgd_histogram_width": 0.1}


class Warehouse:
    """A data folder, a project and settings, all of which can change."""

    def __init__(self, home, seed):
        self.home, self.rng, self.settings = home, np.random.default_rng(seed), dict(QUICK)
        self.register = make_register(seed=1, n_loans=160, n_months=20)
        self.data, self.project = write_register(home / "data", self.register), home / "project"
        copy_project(self.project)

    def build(self, *options, out="kept", **arguments):
        options = ("--project", self.project, "--vars", str(self.settings), "--summary", self.home / "s.json", *options)
        return build_command(self.data, self.home / out, *options, **arguments)

    def summary(self):
        return json.loads((self.home / "s.json").read_text())

    def edit(self, pattern, old, new):
        [path] = self.project.rglob(pattern)
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))

    def set_one_of(self, choices):
        name = str(self.rng.choice(list(choices)))
        self.settings[name] = choices[name]

    def change_file(self):
        """The size and the time of writing stay as they were."""
        number = self.rng.integers(10, 20)
        rows = rows_of(self.register, number)
        path = self.data / "snapshots" / f"{rows['month'].iloc[0]:%Y-%m}.csv"
        before = path.stat()
        write_csv(rows.assign(days_past_due=rows["days_past_due"].replace({30: 60, 60: 30})), path)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
        assert path.stat().st_size == before.st_size

    def change_panel(self):
        if self.rng.random() < 0.5:
            self.set_one_of(PANEL_SETTINGS)
        else:
            self.edit("loan_observations.sql", "var('impaired_days')", "(var('impaired_days') - 30)")

    def change_fit(self):
        self.set_one_of(FIT_SETTINGS)

    def change_model(self):
        self.edit("dimension_lenders.sql", "min(first_month) as", "max(first_month) as")

    def change_seed(self):
        [path] = self.project.rglob("migration_costs.csv")
        costs = pd.read_csv(path, dtype=str, keep_default_na=False)
        costs["cost_share"] = (costs["cost_share"].astype(float) * 1.5).round(4)
        write_csv(costs, path if self.rng.random() < 0.5 else self.data / "assumptions" / path.name)

    def change_scoring(self):
        self.set_one_of(SCORING_SETTINGS)


CHANGES = [
    Warehouse.change_file,
    Warehouse.change_panel,
    Warehouse.change_fit,
    Warehouse.change_scoring,
    Warehouse.change_seed,
    Warehouse.change_model,
]


def fits(built):
    return {name for name in built.steps() if name.startswith("fit_")}


def build_id(built):
    return built.value("select build_id from meta.build")


@pytest.mark.parametrize("seed", range(1, N_SEEDS + 1) or [0])
def test_any_changes_give_what_a_fresh_build_gives(tmp_path, seed):
    warehouse = Warehouse(tmp_path, seed)
    first = warehouse.build(DBT_TARGET="dev")
    ids = [build_id(first)]
    assert "fit_household_arrears" not in first.steps()
    assert first.query("from households.at_risk").shape[0] == 0
    reason = first.value("select reason from quality.coverage where analysis = 'households_ratios'")
    assert reason == "Needs a survey in households/ or scf/."

    for number, change in enumerate(warehouse.rng.permutation(CHANGES) if seed else CHANGES):
        change(warehouse)
        panel = tmp_path / "kept" / "parquet" / "core" / "loan_months.parquet"
        written = panel.stat().st_mtime_ns
        built = warehouse.build()
        ids.append(build_id(built))
        if change in CHANGES[3:]:
            assert fits(built) == set(), change.__name__
            assert panel.stat().st_mtime_ns == written, "an unchanged table is not written again"
        if seed or change is CHANGES[-1]:
            lend_parse(tmp_path / f"fresh-{number}", built.out)
            assert differing_tables(built, warehouse.build(out=f"fresh-{number}")) == [], change.__name__
            assert differing_twins(built) == []
    assert len(set(ids)) == len(ids), "each change gives another build_id"

    again = warehouse.build()
    assert "Nothing has changed" in again.log
    assert again.steps() == set()
    summary = warehouse.summary()
    assert (summary["outcome"], summary["build_id"], summary["reporting_month"]) == ("unchanged", ids[-1], "2016-08-01")
    assert summary["figures"]["n_live_loans"] == again.value("select count(*) from core.loans where is_live")
    check_a_failed_test_is_never_forgotten(warehouse)
    check_lost_and_altered_files_are_noticed(warehouse)
    check_a_kill_while_publishing_loses_nothing(warehouse)


def check_a_failed_test_is_never_forgotten(warehouse):
    path = warehouse.data / "assumptions" / "new_buyers.csv"
    buyers = pd.read_csv(next(warehouse.project.rglob(path.name)))
    before = build_id(Build(warehouse.home / "kept", 0, ""))
    write_csv(buyers.assign(price=-1), path)
    for _ in range(2):
        failed = warehouse.build(check=False)
        assert (failed.returncode, build_id(failed)) == (1, before)
        assert "new_buyers" in failed.log
        assert warehouse.summary()["outcome"] == "failed"
        assert "new_buyers" in warehouse.summary()["failures"][0]["check"]

    write_csv(buyers.rename(columns={"buyer": "byer"}), path)
    refused = warehouse.build(check=False)
    assert "assumptions/new_buyers.csv, line 1: lacks the column buyer" in refused.log
    assert "lacks the column buyer" in warehouse.summary()["message"]
    path.unlink()


def check_lost_and_altered_files_are_noticed(warehouse):
    out = warehouse.home / "kept"
    shutil.rmtree(out / "parquet")
    restored = warehouse.build()
    assert (out / "parquet" / "core" / "loans.parquet").exists()
    assert not (out / "failed").exists()
    assert fits(restored) == set()

    # Plain dbt, or anything else that writes to the private database, ends all trust in it.
    record = Record.load(Workspace(out))
    assert record.fingerprints
    with duckdb.connect(out / ".work" / "work.duckdb") as con:
        con.execute("create table steps.intruder as select 1")
    assert Record.load(Workspace(out)) == Record()
    record.save(Workspace(out))


def check_a_kill_while_publishing_loses_nothing(warehouse):
    out = warehouse.home / "kept"
    published = [out / "lienhouse.duckdb", out / "report.html", *sorted((out / "parquet").rglob("*.parquet"))]
    before = [path.read_bytes() for path in published]
    warehouse.edit("dimension_lenders.sql", "max(first_month) as", "min(first_month) as")
    fault = InjectedFault(
        "kill", "publish", once_there_is=out / ".work" / "draft" / "parquet" / "meta" / "build.parquet"
    )

    assert warehouse.build(check=False, fault=fault).returncode == -signal.SIGKILL

    assert [path.read_bytes() for path in published] == before
    assert Record.load(Workspace(out)) == Record()
    assert not (warehouse.home / "s.json").exists()
