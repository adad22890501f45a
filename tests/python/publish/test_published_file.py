import hashlib
import json
import shutil

import duckdb
import pytest

from lienhouse.commands.cli import main
from lienhouse.errors import OutputError
from lienhouse.runtime.published import open_published
from lienhouse.runtime.workspace import FORMAT_VERSION


def test_the_file_answers_every_query_after_it_is_copied_elsewhere(small, tmp_path):
    copy = shutil.copy(small.out / "lienhouse.duckdb", tmp_path / "copy.duckdb")
    with duckdb.connect(copy, read_only=True, config={"enable_external_access": False}) as con:
        tables = con.sql("select table_schema, table_name, table_type from information_schema.tables").fetchall()
        assert {kind for *_, kind in tables} == {"BASE TABLE"}
        sizes = {f"{schema}.{name}": len(con.sql(f"from {schema}.{name}").fetchall()) for schema, name, _ in tables}
    assert sizes["core.loan_months"] > 1000


def test_every_table_is_described_and_has_its_parquet_twin(demo):
    with demo.connect() as con:
        tables = con.sql("select schema_name, table_name, comment from duckdb_tables()").fetchall()
        for schema, name, comment in tables:
            assert len(comment.removeprefix("SIMULATED DATA. ")) > 10, name
            assert comment.startswith("SIMULATED DATA. ")
            twin = con.read_parquet(str(demo.out / "parquet" / schema / f"{name}.parquet"))
            assert twin.shape == con.table(f"{schema}.{name}").shape
        bare = "from duckdb_columns() where not internal and coalesce(comment, '') = ''"
        assert con.sql(bare).select("table_name, column_name").fetchall() == []
    assert len(list((demo.out / "parquet").rglob("*.parquet"))) == len(tables)


def test_the_build_records_its_files_settings_and_versions(small):
    provenance = {(row.kind, row.name): row.value for row in small.query("from meta.provenance").itertuples()}
    loans = small.out.with_name("small-data") / "loans" / "loans.csv"
    assert provenance["input_file", "loans/loans.csv"] == hashlib.sha256(loans.read_bytes()).hexdigest()
    assert provenance["setting", "impaired_days"] == "90"
    assert provenance["version", "duckdb"] == duckdb.__version__
    assert json.loads((small.out / "format.json").read_text()) == {"lienhouse_format": FORMAT_VERSION}


def test_a_copy_of_the_database_and_report_opens_unless_its_format_is_later(small, tmp_path):
    for name in ("lienhouse.duckdb", "report.html"):
        shutil.copy(small.out / name, tmp_path)
    assert main(["export", "--out", str(tmp_path)]) == 0
    with duckdb.connect(tmp_path / "lienhouse.duckdb") as con:
        con.execute("update meta.build set format_version = 99")
    with pytest.raises(OutputError, match="format 99"):
        open_published(tmp_path)
