"""Inputs from DuckDB, SQLite and a real PostgreSQL server."""

import datetime as dt
import os
import traceback
from urllib.parse import quote

import pytest
import yaml

from lienhouse.errors import InputError
from lienhouse.intake.databases import extracts
from lienhouse.intake.inspection import inspect
from lienhouse.intake.scenarios import read_scenarios
from support.databases import PASSWORD, failing_line, run_in_file
from support.intake import Landed, write

pytestmark = pytest.mark.slow

BOOK = """
    create table contracts ("Contract No" text, origination_date date, original_amount numeric(12, 2), country text);
    insert into contracts values ('007', '2020-01-15', 1000.50, 'PT'), ('B', '2019-06-01', 2000, 'NO'),
        ('C', '2019-06-01', -5, 'PT');
    create table snapshots (loan_id text, month date, balance double precision, days_past_due integer);
    insert into snapshots values ('B', '2024-02-29', 1900.1, 30), ('007', '2024-01-31', 0.30000000000000004, null),
        ('B', '2024-01-31', 1950, 0), ('B', '2024-01-31', 1950, 0), ('007', '2024-02-29', 1, 0),
        ('007', '2024-02-29', 2, 0), ('B', null, 1, 0);
"""
AS_FILES = {
    "loans/a.csv": "loan_id,origination_date,original_amount,country\n"
    "007,2020-01-15,1000.50,PT\nB,2019-06-01,2000,NO\nC,2019-06-01,-5,PT\n",
    "snapshots/a.csv": "loan_id,month,balance,days_past_due\n007,2024-01-31,0.30000000000000004,\nB,2024-01-31,1950,0\n"
    "B,2024-01-31,1950,0\n007,2024-02-29,1,0\n007,2024-02-29,2,0\nB,2024-02-29,1900.1,30\nB,,1,0\n",
}
TABLES = {"loans": {"table": "contracts", "columns": {"loan_id": "Contract No"}}, "snapshots": {}}


class Bank:
    """A data folder whose mapping names one database."""

    def __init__(self, engine, home, server):
        self.engine, self.server, self.data, self.landing = engine, server, home / "data", home / "landing"
        self.location = server.address if server else "core.db"

    def run(self, script):
        self.server.run(script) if self.server else run_in_file(self.engine, self.data / "core.db", script)
        return self

    def name(self, tables, **others):
        mapping = {"databases": {"bank": {self.engine: self.location, "tables": tables}}, **others}
        return write(self.data, {"mapping.yml": yaml.safe_dump(mapping)})

    def land(self, tables=TABLES, **others):
        return Landed(self.name(tables, **others), self.landing)


@pytest.fixture
def postgresql(server, tmp_path, monkeypatch):
    for name in [name for name in os.environ if name.startswith("PG")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    monkeypatch.setenv("PGPASSFILE", str(tmp_path / "pgpass"))
    return Bank("postgresql", tmp_path, server).run("drop schema public cascade; create schema public;" + BOOK)


@pytest.fixture(params=["duckdb", "sqlite", "postgresql"])
def bank(request, tmp_path):
    if request.param == "postgresql":
        return request.getfixturevalue("postgresql")
    return Bank(request.param, tmp_path, None).run(BOOK)


def counts(landed):
    return [(file["n_read"], file["n_duplicates"], file["n_rejected"]) for file in landed.files.values()]


def test_tables_give_the_rows_and_the_accounts_that_files_give(bank, land):
    landed, files = bank.land(), land(AS_FILES)
    assert list(landed.files) == ["bank:loans", "bank:snapshots"]
    assert counts(landed) == counts(files) == [(3, 0, 1), (7, 1, 3)]
    for table in ("loans", "snapshots"):
        assert landed.rows(table) == files.rows(table)
    assert "core.db" not in landed.notes()


def test_a_query_can_end_with_a_semicolon_or_a_comment(bank):
    for ending in (";\n", " -- only Norway", "; -- done"):
        query = f"with a as (select * from contracts) select * from a where country = 'NO'{ending}"
        landed = bank.land({"own": {"kind": "loans", "query": query, "columns": {"loan_id": "Contract No"}}})
        assert landed.column("loans", "loan_id") == ["B"]


def test_the_digest_follows_the_rows_and_not_their_order(bank):
    def digests(landed):
        months = landed.con.sql("select month::text, digest from landing.month_digests").fetchall()
        return landed.files["bank:snapshots"]["sha256"], dict(months)

    whole, months = digests(bank.land())
    shuffled = TABLES | {"snapshots": {"query": "select * from snapshots order by balance desc"}}
    assert digests(bank.land(shuffled)) == (whole, months)

    bank.run("insert into snapshots values ('007', '2024-03-31', 1, 0)")
    with_march, later = digests(bank.land())
    assert with_march != whole and later.items() > months.items()

    bank.run("update snapshots set days_past_due = 31 where days_past_due = 30")
    restated = digests(bank.land())[1]
    assert [month for month in later if later[month] != restated[month]] == ["2024-02-01"]


@pytest.mark.parametrize(
    "query",
    ["delete from snapshots returning *", "select 1) as a; commit; delete from snapshots; select * from (select 1"],
)
def test_nothing_can_be_written(bank, query):
    with pytest.raises(InputError, match="bank:snapshots: cannot be read"):
        bank.land({"snapshots": {"query": query}})
    assert counts(bank.land())[1][0] == 7


def test_a_missing_table_is_named(bank):
    with pytest.raises(InputError, match=r"bank:loans: cannot be read from \w+: .*contarcts"):
        bank.land({"loans": {"table": "contarcts"}})


def test_an_empty_table_is_warned_of(bank):
    assert "no rows" in bank.run("delete from snapshots").land().notes(warnings_only=True)


def test_scenarios_can_come_from_a_table(bank):
    bank.run(
        """create table scenarios (scenario text, series text, geo text, period text, value numeric(5, 3));
        insert into scenarios values ('slump', 'unemployment_pct', 'PT', '2025', 9.125),
            ('slump', 'unemployment_pct', 'PT', '2026', 12)"""
    ).land(TABLES | {"scenarios": {}})
    assert read_scenarios(bank.data)["value"].to_pylist() == [9.125, 12]
    # A build takes them from the snapshot that its other inputs came from.
    bank.run("update scenarios set value = 1")
    assert read_scenarios(bank.data, bank.landing)["value"].to_pylist() == [9.125, 12]


def test_inspect_drafts_a_mapping_that_keeps_the_database(bank):
    text, stops = inspect(bank.name({"loans": {"table": "contracts"}}))
    assert "bank:loans" in stops[0]
    write(bank.data, {"mapping.yml": text[text.index("# Draft") :]})
    assert Landed(bank.data, bank.landing).column("loans", "loan_id") == ["007", "B"]


def test_what_is_said_of_files_does_not_reach_a_table(tmp_path):
    bank = Bank("duckdb", tmp_path, None).run(BOOK)
    write(bank.data, {"snapshots/old.csv": "loan_id,month,balance\nB,2023-12-31,500\n"})
    landed = bank.land(files=[{"pattern": "*snapshots*", "units": {"balance": "cents"}}])
    assert {5, 1950} < set(landed.column("snapshots", "balance"))


def test_sqlite_cells_of_any_type_are_judged_one_by_one(tmp_path):
    bank = Bank("sqlite", tmp_path, None).run(
        """create table snapshots (loan_id, month, balance, days_past_due, overdue_amount);
        with recursive n(i) as (select 1 union all select i + 1 from n where i < 70000)
        insert into snapshots select i, '2024-01-31', 100, 0, null from n;
        insert into snapshots values ('x', '2024-01-31', 0.30000000000000004, 'late', 1),
            ('y', '2024-01-31', 7.5, 0, 2)"""
    )
    landed = bank.land({"snapshots": {}})
    assert counts(landed) == [(70_002, 0, 1)]
    assert landed.rows("snapshots", "loan_id, balance, overdue_amount")[-1] == ("y", 7.5, 2)


def test_a_duckdb_file_that_is_none_or_is_absent(tmp_path):
    bank = Bank("duckdb", tmp_path, None)
    with pytest.raises(InputError, match=r"Database bank: core.db cannot be opened \(No such file"):
        bank.land()
    run_in_file("sqlite", bank.data / "core.db", BOOK)
    with pytest.raises(InputError, match="is not a DuckDB file"):
        bank.land()


def test_postgresql_types_keep_their_meaning(postgresql, monkeypatch):
    monkeypatch.setenv("PGTZ", "Europe/Oslo")
    postgresql.run(
        """create type purpose as enum ('purchase');
        create table "Odd Loans" (loan_id numeric(20), borrower_id uuid, origination_date timestamptz,
            original_amount money, country char(3), interest_rate_pct numeric(6, 3), purpose purpose,
            default_date date, instalment text, notes jsonb);
        insert into "Odd Loans" values (12345678901234567891, 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11',
            '2020-02-01 00:00+01', 1234.56, 'NO', 3.125, 'purchase', 'infinity', '10,50', '{}')"""
    )
    landed = postgresql.land({"loans": {"table": 'Public."Odd Loans"'}})
    columns = "loan_id, borrower_id[:8], origination_date, original_amount, country, interest_rate_pct, purpose"
    assert landed.rows("loans", f"{columns}, default_date, instalment") == [
        ("12345678901234567891", "a0eebc99", dt.date(2020, 2, 1), 1234.56, "NO", 3.125, "purchase", None, 10.5)
    ]


@pytest.mark.parametrize("engine", ["postgresql", "sqlite"])
def test_all_tables_are_of_one_moment(engine, request, tmp_path, monkeypatch):
    if engine == "sqlite":
        bank = Bank(engine, tmp_path, None).run("pragma journal_mode = wal;" + BOOK)
    else:
        bank = request.getfixturevalue(engine)
    copy = extracts._copy

    def copy_then_change(*arguments):
        copy(*arguments)
        bank.run("delete from snapshots")

    monkeypatch.setattr(extracts, "_copy", copy_then_change)
    assert counts(bank.land())[1][0] == 7
    assert counts(bank.land())[1][0] == 0


def test_a_function_cannot_write_either(postgresql):
    postgresql.run("create function wipe() returns int as 'delete from snapshots returning 1' language sql")
    with pytest.raises(InputError, match="read-only transaction"):
        postgresql.land({"snapshots": {"query": "select wipe()"}})


CUT_IN_MID_READ = """
    select i::text as loan_id, date '2024-01-31' as month,
        case when i = 300000 then pg_terminate_backend(pg_backend_pid())::int else 1 end as balance
    from generate_series(1, 400000) as i"""


def test_a_connection_cut_in_mid_read_lands_nothing(postgresql):
    with pytest.raises(InputError, match="bank:snapshots: cannot be read from PostgreSQL: the connection was cut"):
        postgresql.land({"snapshots": {"query": CUT_IN_MID_READ}})
    with failing_line(postgresql.server, 6_000_000) as relay, pytest.raises(InputError, match="connection was cut"):
        postgresql.location = relay.address
        postgresql.land({"snapshots": {"query": CUT_IN_MID_READ.replace("i = 300000", "i = 0")}})
    assert not list(postgresql.landing.rglob("*.rows"))


def test_the_password_can_come_from_a_url_or_from_postgresqls_own_files(postgresql, tmp_path, monkeypatch):
    monkeypatch.delenv("PGPASSWORD")
    with pytest.raises(InputError, match="asks for a password"):
        postgresql.land()
    port = postgresql.server.port
    monkeypatch.setenv(
        "BANK", f"postgresql://risk:{quote(PASSWORD, safe='')}@127.0.0.1:{port}/postgres?sslmode=disable"
    )
    postgresql.location = "$BANK"
    by_url = postgresql.land().files

    write(
        tmp_path,
        {"pgpass": f"*:*:*:risk:{PASSWORD}\n", "services": "[risk]\n" + "\n".join(postgresql.server.address.split())},
    )
    (tmp_path / "pgpass").chmod(0o600)
    monkeypatch.setenv("PGSERVICEFILE", str(tmp_path / "services"))
    postgresql.location = "service=risk"
    assert postgresql.land().files == by_url


@pytest.mark.parametrize(
    ("connection", "problem"),
    [
        ("{address} password=s3cret", "refused the user or the password"),
        ("{address} password=my s3cret", "malformed"),
        ("postgresql://risk:s3cret%zz@127.0.0.1:{port}/postgres", "malformed"),
        ("{address} dbname=s3cret", "no such database"),
    ],
)
def test_no_message_repeats_a_password(postgresql, monkeypatch, connection, problem):
    monkeypatch.setenv("BANK", connection.format(address=postgresql.server.address, port=postgresql.server.port))
    postgresql.location = "${BANK}"
    with pytest.raises(InputError, match=f"Database bank: cannot connect.*{problem}") as caught:
        postgresql.land()
    assert "s3cret" not in "".join(traceback.format_exception(caught.value)) + inspect(postgresql.data).text


@pytest.mark.parametrize(
    ("entry", "problem"),
    [
        ("postgresql: 'host=127.0.0.1 password=s3cret', tables: {loans: }", "holds a password"),
        ("postgresql: 'postgresql://a:s3cret@127.0.0.1/b', tables: {loans: }", "holds a password"),
        ("postgresql: '', password: s3cret, tables: {loans: }", "holds a password"),
        ("duckdb: a, sqlite: b, tables: {loans: }", "exactly one of"),
        ("duckdb: a, tables: {loans: {table: a, query: b}}", "either `table` or `query`"),
        ("duckdb: a, tables: {loans: {query: }}", "is blank"),
        ("duckdb: a, tables: {loans: {qeury: b}}", "did you mean query"),
        ("duckdb: a, tables: {contracts: }", "Set `kind`"),
        ("duckdb: $NOT_SET_ANYWHERE, tables: {loans: }", "is not set"),
    ],
)
def test_a_faulty_entry_is_explained(land, entry, problem):
    with pytest.raises(InputError, match=problem) as caught:
        land({"mapping.yml": f"databases: {{bank: {{{entry}}}}}"})
    assert "s3cret" not in "".join(traceback.format_exception(caught.value))
