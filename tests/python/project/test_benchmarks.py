"""CI times no benchmark, but their simulated files must keep up with the library."""

import runpy

import duckdb
import pytest

from lienhouse.intake import land
from support.builds import PROJECT


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "writer", "sizes"),
    [
        ("households", "write_survey", [200]),
        ("register", "write_register", [200, 3]),
        ("full_register", "write_full_register", [200, 3]),
        ("stress", "write_british", [200]),
    ],
)
def test_a_benchmarks_files_are_read_with_no_row_rejected(tmp_path, monkeypatch, module, writer, sizes):
    monkeypatch.syspath_prepend(PROJECT / "benchmarks")
    runpy.run_path(str(PROJECT / "benchmarks" / f"{module}.py"))[writer](tmp_path / "data", *sizes)
    con = duckdb.connect()
    assert len(land(con, tmp_path / "data", tmp_path / "landing")) >= 3
    assert con.sql("from landing.rejected_rows").fetchall() == []
