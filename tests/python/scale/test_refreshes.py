"""A close that keeps its studies says so, and is otherwise what a fresh build gives."""

import datetime as dt
import shutil

import duckdb
import pytest

from lienhouse.commands.explain import explain_loan
from lienhouse.runtime.publish.reuse import changed_months
from lienhouse.runtime.publish.tables import PublicTable
from lienhouse.runtime.record import Record
from lienhouse.runtime.workspace import Workspace
from support.builds import build_command
from support.compare import differing_tables, differing_twins
from support.register import write_small

EVERY_SECOND_MONTH = ("--vars", "{studies_refresh_months: 2}")
#: These gather the rows of every subject, or tell builds apart.
MIXED = ("quality.checks", "quality.coverage", "estimates.fits", "estimates.coefficients")


def test_studies_wait_for_their_month_and_all_else_is_current(small, tmp_path):
    data, out = write_small(tmp_path / "data"), tmp_path / "out"
    newest = shutil.move(max((data / "snapshots").glob("????-??.csv")), tmp_path)
    first = build_command(data, out, *EVERY_SECOND_MONTH)
    month = first.value("select max(month) from core.loan_months")
    dated = list(first.query("from meta.refreshes where is_current")["table_name"])
    assert {"migration.intensities", "lgd.losses", "validation.backtests", "projection.backtests"} <= set(dated)
    counts = first.query("from migration.transition_counts order by all")
    written = (out / "parquet" / "migration" / "yearly_losses.parquet").stat().st_mtime_ns

    shutil.move(newest, data / "snapshots")
    closed = build_command(data, out, *EVERY_SECOND_MONTH)
    assert {name for name in closed.steps() if name.startswith("fit_")} <= {"fit_projection", "fit_valuation"}
    assert closed.query("from migration.transition_counts order by all").equals(counts)
    assert (out / "parquet" / "migration" / "yearly_losses.parquet").stat().st_mtime_ns == written
    waiting = f"from meta.refreshes where not is_current and reporting_month = '{month}'"
    assert list(closed.query(waiting)["table_name"]) == dated
    comment = "select comment from duckdb_tables() where schema_name = 'migration' and table_name = 'intensities'"
    assert closed.value(comment).startswith(f"As at {month:%B %Y}. ")
    lender, loan = closed.value("select min((lender_id, loan_id)) from core.loans where is_live")
    for text in (closed.log, (out / "report.html").read_text(), explain_loan(out, lender, loan)):
        assert f"The studies and back-tests date from {month:%B %Y}" in text
    assert differing_twins(closed) == []

    names = small.query("select table_schema || '.' || table_name as name from information_schema.tables")["name"]
    current = [name for name in names if name not in (*dated, *MIXED) and not name.startswith("meta.")]
    assert {"core.loan_months", "provisions.loans", "validation.ifrs9_losses", "stress.paths"} <= set(current)
    assert differing_tables(closed, small, current) == []

    # As if the studies had been worked out a month earlier still.
    record = Record.load(Workspace(out))
    record.whole, record.studies["month"] = None, str((month - dt.timedelta(days=1)).replace(day=1))
    record.save(Workspace(out))
    refreshed = build_command(data, out, *EVERY_SECOND_MONTH)
    assert refreshed.value("select bool_and(is_current) from meta.refreshes")
    assert "date from" not in refreshed.log
    assert differing_tables(refreshed, small, [name for name in names if not name.startswith("meta.")]) == []


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("select 1", []),
        ("insert into panel values ('2020-06-01', 1)", [6]),
        ("update panel set balance = 1.0000001 where month(month) = 2 and balance = 1", [2]),
        ("update panel set balance = null where month(month) = 3 and balance = 0", [3]),
        ("update panel set balance = balance + 1", None),
        ("delete from panel where month(month) = 4 and balance = 1", None),
        ("delete from panel where month(month) = 5", None),
        ("alter table panel add column state varchar", None),
    ],
)
def test_only_the_months_that_differ_are_published_again(tmp_path, change, expected):
    rows = "select make_date(2020, number, 1) as month, n::double as balance from range(1, 6) t(number), range(3) u(n)"
    with duckdb.connect(tmp_path / "released.duckdb") as released:
        released.execute(f"create schema core; create table core.loan_months as {rows}")
    con = duckdb.connect()
    con.execute(f"create table panel as {rows}; {change}")
    found = changed_months(con, PublicTable("core", "loan_months", "panel", "", {}), tmp_path / "released.duckdb")
    assert found == (expected and [dt.date(2020, number, 1) for number in expected])
