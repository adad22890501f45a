"""One output folder through failures, a full disk, a kill and a good build. It starts out with other data."""

import csv
import filecmp
import shutil
import subprocess
import sys
import time

import duckdb
import psutil
import pytest

from support.builds import Build, build, environment, start_dbt
from support.compare import differing_tables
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


def wait_for(path, process):
    while not path.exists():
        assert process.poll() is None, process.communicate()[0][-3000:]
        time.sleep(0.01)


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


def fill_disk_during_the_fits(data, out):
    """Gives what the command printed."""
    command = [sys.executable, "-m", "lienhouse", "build"]
    process = subprocess.Popen(command, env=environment(data, out), stderr=subprocess.PIPE, text=True)
    log = out / ".work" / "logs" / "dbt.log"
    wait_for(log, process)
    while "steps.fit_migration" not in log.read_text():
        assert process.poll() is None, process.communicate()[1][-3000:]
        time.sleep(0.1)
    psutil.Process(process.pid).rlimit(psutil.RLIMIT_FSIZE, (512, 512))
    printed = process.communicate()[1]
    assert process.returncode == 1
    return printed


def test_a_full_disk_and_a_kill_lose_nothing_and_the_next_build_recovers_under_a_reader(demo, small, out, data):
    if sys.platform == "linux":  # Elsewhere a running process cannot be limited.
        printed = fill_disk_during_the_fits(data, out)
        assert "The disk is full" in printed
        assert "Traceback" not in printed
        assert is_unchanged(out, demo)

    (out / "failed").mkdir(exist_ok=True)
    doomed = start_dbt(data, out, *BUILD)
    assert any("START" in line and "steps.publish" in line for line in doomed.stdout)
    wait_for(out / ".work" / "draft" / "lienhouse.duckdb", doomed)
    doomed.kill()
    doomed.communicate()
    assert is_unchanged(out, demo)

    with duckdb.connect(out / "lienhouse.duckdb", read_only=True) as reader:
        first = start_dbt(data, out, *BUILD)
        head = [next(line for line in first.stdout if "START" in line)]
        second = start_dbt(data, out, *BUILD)
        log = "".join([*head, first.communicate()[0]])
        assert f"Another build is using {out}" in second.communicate()[0]
        assert (first.returncode, second.returncode) == (0, 2), log[-3000:]
        assert reader.sql("select count(*) from core.loans").fetchall() == [(30_000,)]

    rebuilt = Build(out, 0, log)
    assert not (out / "failed").exists()
    assert not rebuilt.value("select is_simulated from meta.build")
    assert differing_tables(rebuilt, small) == []
