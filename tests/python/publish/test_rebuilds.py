"""One output folder through failures, a full disk, a kill and a good build. It starts out with other data."""

import csv
import filecmp
import shutil
import signal

import duckdb
import pytest

from support.builds import Build, build, build_command, start_dbt
from support.compare import differing_tables
from support.dbt_server import InjectedFault
from support.register import make_register, rows_of, write_csv, write_register, write_small

BUILD = ("build", "--exclude-resource-type", "unit_test")


@pytest.fixture
def out(demo, tmp_path):
    return shutil.copytree(demo.out, tmp_path / "it's {out} 100%", ignore=shutil.ignore_patterns("lock", "logs"))


@pytest.fixture
def data(tmp_path):
    return write_small(tmp_path / "data")


def is_unchanged(out, demo):
    names = ["lienhouse.duckdb", "parquet/core/loans.parquet", "parquet/meta/build.parquet"]
    return filecmp.cmpfiles(out, demo.out, names, shallow=False)[0] == names


def read_csv(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_too_many_rejects_stop_the_build_and_can_be_read(demo, out, data):
    rows = rows_of(make_register(seed=1), 5)
    rows.iloc[:10, rows.columns.get_loc("lender_id")] = "=cmd"
    write_csv(rows, data / "snapshots" / "2015-06.csv")

    failed = build(data, out, check=False)

    assert failed.returncode != 0
    assert is_unchanged(out, demo)
    assert f"rejected rows are in {out / 'failed'}" in failed.log
    rejected = read_csv(out / "failed" / "rejected_rows.csv")
    assert [(row["file"], row["line"]) for row in rejected] == [("snapshots/2015-06.csv", str(n)) for n in range(2, 12)]
    assert not any(row["content"].startswith("=") for row in rejected)
    [cause] = [row for row in read_csv(out / "failed" / "checks.csv") if row["status"] == "failure"]
    assert "snapshots/2015-06.csv" in cause["observed"]
    assert "Traceback" not in cause["observed"]


def test_a_failed_gate_stops_what_follows(demo, out, tmp_path):
    rows = make_register(seed=1, n_loans=600)
    rows["snapshots"]["balance"] /= 1000
    data = write_register(tmp_path / "data", rows)

    failed = build(data, out, check=False)

    assert "SKIP relation core.loans" in failed.log
    assert is_unchanged(out, demo)
    statuses = {row["check_name"]: row["status"] for row in read_csv(out / "failed" / "checks.csv")}
    assert statuses["balance_unit"] == "failure"
    assert "loans_reconcile" not in statuses, "the demo's results must not be passed off as this run's"


def test_a_partial_build_publishes_nothing(demo, out, data):
    partial = build(data, out, "--select", "release_plan", "publish")
    assert "Nothing was published" in partial.log
    assert is_unchanged(out, demo)


def test_a_kill_and_a_full_disk_lose_nothing_and_the_next_build_recovers_under_a_reader(demo, small, out, data):
    """The test of incremental builds kills one as it publishes, and the monthly close's test aims at the panel."""
    killed = build_command(data, out, check=False, fault=InjectedFault("kill", "check_inputs"))
    assert killed.returncode == -signal.SIGKILL
    assert is_unchanged(out, demo)

    full = build_command(data, out, check=False, fault=InjectedFault("full_disk", "run_projection"))
    assert full.returncode == 1
    assert "The disk is full" in full.log
    assert "Traceback" not in full.log
    assert is_unchanged(out, demo)

    (out / "failed").mkdir(exist_ok=True)
    with duckdb.connect(out / "lienhouse.duckdb", read_only=True) as reader:
        first = start_dbt(data, out, *BUILD)
        head = [next(line for line in first.stdout if "START" in line)]
        second = build(data, out, check=False)
        log = "".join([*head, first.communicate()[0]])
        assert f"Another build is using {out}" in second.log
        assert (first.returncode, second.returncode) == (0, 1), log[-3000:]
        assert reader.sql("select count(*) from core.loans").fetchall() == [(30_000,)]

    rebuilt = Build(out, 0, log)
    assert not (out / "failed").exists()
    assert not rebuilt.value("select is_simulated from meta.build")
    assert differing_tables(rebuilt, small) == []
