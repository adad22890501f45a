"""Running out of disk while publishing, and out of memory."""

import resource
import shutil

import duckdb
import pytest

from lienhouse.runtime.outcome import report_outcome
from lienhouse.runtime.publish.release import publish
from lienhouse.runtime.resource_errors import advise
from lienhouse.runtime.workspace import Workspace
from support.sandbox import Sandbox


@pytest.mark.parametrize("most_bytes", [100, 5_000_000])
def test_a_disk_that_fills_while_publishing_leaves_the_last_release(small, tmp_path, most_bytes):
    workspace = Workspace(tmp_path)
    workspace.work.mkdir()
    workspace.database.write_text("the last release")
    for path in (small.out / ".work").glob("work.duckdb*"):
        shutil.copy(path, workspace.work)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)

    with duckdb.connect(workspace.private_database) as con, pytest.raises(duckdb.Error) as failure:
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, limits[1]))
        try:
            publish(workspace, con, con.table("steps.release_plan"))
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)

    assert "The disk is full" in advise([str(failure.value)])
    assert workspace.database.read_text() == "the last release"
    assert not (workspace.work / "draft").exists()


def test_a_lack_of_memory_names_the_setting(tmp_path):
    con = duckdb.connect(config={"memory_limit": "10MB", "temp_directory": ""})
    with pytest.raises(duckdb.OutOfMemoryException) as failure:
        con.execute("select list(range) from range(10_000_000)")
    node = {"name": "loans", "kind": "model", "status": "error", "message": str(failure.value), "relation": ""}
    printed = report_outcome(Workspace(tmp_path), duckdb.connect(), [node], [])
    assert "Raise --memory-limit" in printed
    assert "SET threads" not in printed


def test_the_lgd_samples_statistics_need_no_memory_for_each_row(small):
    sandbox, lags = Sandbox(small), [f"hpa_q{lag}" for lag in (1, 4, 8, 12, 16, 20, 24)]
    sandbox.con.execute(
        f"""insert into {sandbox.relations["collateral_sample"]} (variant, ltv_band, lgd, {", ".join(lags)})
            select 'baseline', 'band ' || range % 5, range % 101 / 100 {", range % 9" * len(lags)} from range(404_000);
            set threads = 1; set memory_limit = '40MB'"""
    )
    found = sandbox.con.sql(small.compiled("lgd_descriptive_statistics")).df().set_index("variable")
    assert found.loc["lgd", "median"] == 0.5
