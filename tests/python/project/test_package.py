"""Lienhouse as a package in the example host project, which has a plain DuckDB profile."""

import json
import shutil

import duckdb
import pandas as pd
import pytest

from lienhouse.errors import InputError
from lienhouse.host import Host
from support import dbt_server
from support.builds import PROJECT, environment
from support.register import make_register, write_csv

pytestmark = pytest.mark.slow

# They describe the files, the rows' places in them or the run, and not the book.
OF_THE_RUN = ("meta.", "quality.")
PLACES = ["source_file", "source_line"]


def dbt(host, *arguments):
    variables = {name: value for name, value in environment(None, host).items() if "LIENHOUSE" not in name}
    variables |= {"DBT_TARGET_PATH": "target", "DBT_LOG_PATH": "logs"}
    return dbt_server.run_in(host, arguments, variables)


@pytest.fixture(scope="module")
def host(small, tmp_path_factory):
    """The example, built on the rows of the `small` build."""
    host = shutil.copytree(PROJECT / "examples" / "host", tmp_path_factory.mktemp("host") / "bank")
    (host / "packages.yml").write_text(json.dumps({"packages": [{"local": str(PROJECT)}]}))
    data = small.out.with_name("small-data")
    shutil.copytree(data, host / "extracts", ignore=shutil.ignore_patterns("snapshots", "assumptions"))
    shutil.copytree(data / "assumptions", host / "files" / "assumptions")
    files = [pd.read_csv(path, dtype=str) for path in sorted((data / "snapshots").iterdir())]
    latest = pd.concat(files).drop_duplicates(["lender_id", "loan_id", "month"], keep="last")
    write_csv(latest, host / "extracts" / "snapshots" / "all.csv")
    with duckdb.connect(host / "bank.duckdb") as con:
        con.execute("create schema core; create table core.loans as select 'the bank''s own' as owner")

    assert dbt(host, "deps")[0] == 0
    code, log = dbt(host, "build", "--vars", "{lienhouse_files: files, a_variable_of_the_banks: 1}")
    assert code == 0, log[log.find("Completed with") :][:6000]
    # A test goes on to spoil the host's own.
    (host / "built").mkdir()
    for path in host.glob("bank.duckdb*"):
        shutil.copy(path, host / "built")
    return host


def test_a_host_gets_the_same_figures_as_files_give(host, small):
    tables = small.query("select table_schema || '.' || table_name as name from information_schema.tables")["name"]
    compared = [table for table in tables if not table.startswith(OF_THE_RUN)]
    assert "core.loan_months" in compared
    with duckdb.connect(host / "built" / "bank.duckdb", read_only=True) as hosted, small.connect() as from_files:
        for table in compared:
            columns = ", ".join(f'"{name}"' for name in from_files.table(table).columns if name not in PLACES)
            found, expected = (
                con.sql(f"select {columns} from {name} order by all").df()
                for con, name in [(hosted, f"lienhouse_{table}"), (from_files, table)]
            )
            pd.testing.assert_frame_equal(found, expected, rtol=1e-9, atol=1e-9, obj=table)
        failing = "select check_name from {} where status in ('failure', 'could_not_check')"
        assert hosted.sql(failing.format("lienhouse_quality.checks")).fetchall() == []
        assert hosted.sql("select is_simulated from lienhouse_meta.build").fetchall() == [(False,)]


def test_the_host_can_read_the_results_and_keeps_what_is_its_own(host, small):
    with duckdb.connect(host / "built" / "bank.duckdb", read_only=True) as con:
        [(n_defaults,)] = con.sql("select sum(n_defaults) from main.defaults_by_lender").fetchall()
        assert n_defaults == small.value("select count(*) from core.defaults where definition = 'dpd_90'") > 0
        assert con.sql("from core.loans").fetchall() == [("the bank's own",)]
        own = "select table_name from information_schema.tables where table_schema not like 'lienhouse_%' order by 1"
        models = [path.stem for path in (host / "models").iterdir()]
        assert [name for (name,) in con.sql(own).fetchall()] == sorted([*models, "loans"])
    assert not (host / "warehouse").exists()


def test_bad_rows_meet_the_same_gate(host):
    rows = make_register(seed=1)["snapshots"]
    write_csv(rows.assign(balance=rows["balance"] / 1000), host / "extracts" / "snapshots" / "all.csv")
    variables = "{lienhouse_files: files, a_variable_of_the_banks: 1}"

    selection = ("--select", "landed_files+,+check_inputs", "--indirect-selection", "cautious")
    code, log = dbt(host, "build", "--vars", variables, *selection)
    assert code == 1
    assert "Lienhouse failure, balance_unit" in log

    configuration = host / "dbt_project.yml"
    configuration.write_text(configuration.read_text().replace("before_root: true", "before_root: false"))
    code, log = dbt(host, "run", "--vars", variables, "--select", "settings")
    assert code != 0
    assert "both have something named loans" in log


def test_identifiers_keep_their_digits_and_an_unknown_kind_is_refused():
    con = duckdb.connect()
    con.execute("create table ids as select 123456789012345678901234567::hugeint as loan_id")
    given = {"model": "ids", "relation": "ids"}
    with Host(con, {"loans": given}, None, "landing").folder() as folder:
        assert list(pd.read_parquet(folder / "loans" / "ids.parquet")["loan_id"]) == ["123456789012345678901234567"]
    with pytest.raises(InputError, match="'snapshot' is not a kind of input"):
        Host(con, {"snapshot": given}, None, "landing").land()
