"""A lender builds from PostgreSQL, with columns of its own, and then restates a row."""

import json

import numpy as np
import openpyxl
import pytest
import yaml

from lienhouse.commands.explain import explain_loan
from lienhouse.commands.export import export_workbook
from lienhouse.provisions.archives import archive
from lienhouse.runtime.databases import read_databases
from lienhouse.runtime.inputs import BuildInputs
from lienhouse.runtime.workspace import Workspace
from support.builds import PROJECT, build_command, run_dbt
from support.databases import PASSWORD
from support.intake import write
from support.register import make_register

BROKER = "bro'ker\" {{ 1 }} <i>"
RISKY, SOUND = "=1+1 <script>'{{ 2 }}", "Direct"


def load(server):
    """Loans that fall behind are mostly RISKY's, and move to the team `collections` while they are late."""
    frames = make_register(3, n_loans=300, n_months=38)
    loans, snapshots = frames["loans"], frames["snapshots"]
    is_late = snapshots["days_past_due"].fillna(0).to_numpy() > 0
    was_late = loans["loan_id"].isin(snapshots["loan_id"][is_late]).to_numpy()
    loans["Sold by"] = np.where(
        np.random.default_rng(0).random(len(loans)) < np.where(was_late, 0.85, 0.1), RISKY, SOUND
    )
    loans.loc[::10, "Sold by"] = None
    loans["score"] = np.arange(len(loans)) % 7
    snapshots["team"] = np.where(is_late, "collections", "branch")
    types = {"f": "double precision", "i": "integer", "M": "date"}
    for name, frame in frames.items():
        columns = ", ".join(f'"{column}" {types.get(kind.kind, "text")}' for column, kind in frame.dtypes.items())
        rows = frame.to_csv(index=False, header=False)
        server.run(f"create table {name} ({columns}); copy {name} from stdin csv;\n{rows}\\.\n")


def write_folder(data, server, snapshots):
    tables = {
        "loans": {"attributes": {BROKER: "Sold by", "score": "score"}},
        "snapshots": {"attributes": {"team": "team"}, **snapshots},
        "macro": {},
    }
    quoted = '"' + BROKER.replace('"', '""') + '"'
    terms = (PROJECT / "seeds" / "projection" / "projection_terms.csv").read_text()
    overlays = (PROJECT / "seeds" / "marts" / "provisions" / "provision_overlays.csv").read_text().splitlines()[0]
    overlay = {"name": "late", "reason": "Prudence", "scope": "team=collections; score>=3", "factor": "2"}
    overlay |= {"expiry": "2030-01-01"}
    return write(
        data,
        {
            "mapping.yml": yaml.safe_dump({"databases": {"bank": {"postgresql": server.address, "tables": tables}}}),
            "assumptions/segments.csv": f"attribute\n{quoted}\nteam\n",
            "assumptions/projection_terms.csv": terms
            + f"risk,broker,{quoted},shrunk,,,,,,0,0.5,,\nrisk,own_score,score,number,,,,,,0,0.1,,\n",
            "assumptions/provision_overlays.csv": f"{overlays}\n"
            + ",".join(overlay.get(name, "") for name in overlays.split(",")),
        },
    )


def check_attributes(built, tmp_path):
    assert built.value(
        """select bool_and((value = 'collections') = (days_past_due > 0))
           from core.loan_attributes join core.loans using (lender_id, loan_id)
           join core.loan_months using (lender_id, loan_id) where attribute = 'team' and month = last_month"""
    )
    segments = built.query(
        """select value, sum(allowance) as total from provisions.segments
           where segment = ? and standard = 'ifrs9' group by 1""",
        BROKER,
    )
    assert set(segments["value"]) == {RISKY, SOUND, "(not given)"}
    assert segments["total"].sum() == pytest.approx(
        built.value("select sum(allowance) from provisions.totals where standard = 'ifrs9'")
    )
    in_scope = """select lender_id, loan_id from core.loan_attributes join provisions.staging using (lender_id, loan_id)
        where (attribute = 'team' and value = 'collections') or (attribute = 'score' and value >= '3')
        group by all having count(*) = 2 order by all"""
    covered = built.query("select distinct lender_id, loan_id from provisions.loan_overlays order by all")
    assert len(covered) > 0 and covered.equals(built.query(in_scope))

    equation = json.loads(built.value("select document from projection.model"))["equations"]["fall_behind"]
    assert equation["effects"][BROKER][RISKY] > equation["effects"][BROKER][SOUND] + 0.5
    assert [term["estimate"] != 0 for term in equation["terms"] if term["column"] == "score"] == [True]

    stressed = built.query("select distinct value from stress.segments where segment = ?", BROKER)
    assert set(stressed["value"]) == set(segments["value"])
    tested = set(built.query("select segment from projection.backtests")["segment"])
    assert {f"{BROKER}={RISKY}", f"{BROKER}=(not given)", "team=collections"} <= tested

    export_workbook(built.out, tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx", read_only=True)["provisions.segments"]
    assert {cell.data_type for row in sheet.rows for cell in row if cell.value == RISKY} == {"s"}
    report = (built.out / "report.html").read_text()
    assert RISKY not in report and BROKER not in report and "=1+1 &lt;script&gt;" in report
    assert "collections" in explain_loan(built.out, *covered.iloc[0])
    with built.connect() as con:
        folder, _ = archive(con, tmp_path / "history")
        kept = con.sql(f"select attributes from '{folder}/book.parquet'").fetchall()
    assert {tuple(sorted(json.loads(text))) for (text,) in kept} == {(BROKER, "score", "team")}


@pytest.mark.slow
def test_a_lender_builds_from_its_database_and_restates_a_row(server, tmp_path, monkeypatch):
    load(server)
    data, out = write_folder(tmp_path / "data", server, {}), tmp_path / "out"

    def build(password=PASSWORD, check=True):
        return build_command(data, out, check=check, PGPASSWORD=password, DBT_LOG_LEVEL_FILE="debug")

    def fingerprints():
        workspace = Workspace(tmp_path / "other", data)
        with read_databases(workspace) as rows:
            return BuildInputs(workspace, PROJECT, {}, rows).data

    monkeypatch.setenv("PGPASSWORD", PASSWORD)
    first = build()
    check_attributes(first, tmp_path)
    assert "Nothing has changed" in build().log
    in_provenance = first.value("select value from meta.provenance where name = 'bank:snapshots'")
    assert fingerprints()["bank:snapshots"] == in_provenance

    server.run("update snapshots set balance = 12345 where month = '2017-12-01' and balance > 0 and loan_id < '0020'")
    assert fingerprints()["bank:snapshots"] != in_provenance
    # Only as far as the panel, which spares the suite a second whole build.
    with run_dbt(data, out, "run", "--select", "+loan_observations", PGPASSWORD=PASSWORD).connect(private=True) as con:
        assert con.sql("select first_month from steps.panel_changes").fetchall() == [("2017-12-01",)]
        assert con.sql("from steps.loan_observations where balance = 12345").fetchall()

    published = (out / "lienhouse.duckdb").read_bytes()
    refused = build("wr0ng", check=False)
    assert refused.returncode == 1 and "refused the user or the password" in refused.log
    write_folder(data, server, {"query": "select pg_terminate_backend(pg_backend_pid())"})
    assert "the connection was cut" in build(check=False).log
    assert (out / "lienhouse.duckdb").read_bytes() == published
    assert [path for path in out.rglob("*") if path.is_file() and PASSWORD.encode() in path.read_bytes()] == []
