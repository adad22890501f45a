import importlib.util
import os
import shutil
import subprocess
import sys

import duckdb
import pandas as pd
import pytest

from lienhouse.errors import LienhouseError
from lienhouse.runtime.spark.engine import require_spark
from support.builds import Build, environment
from support.compare import differing_tables

HAS_SPARK = bool(importlib.util.find_spec("pyspark") and shutil.which("java"))
needs_spark = pytest.mark.skipif(not HAS_SPARK and not os.environ.get("CI"), reason="needs Java and `make spark`")
# Three JVMs share two cores for a few hundred loans, so optimising their code would cost more than running it.
SPARK_DEFAULTS = """
spark.driver.extraJavaOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
spark.executor.extraJavaOptions -XX:TieredStopAtLevel=1 -XX:+UseSerialGC
spark.scheduler.minRegisteredResourcesRatio 1
spark.sql.shuffle.partitions 2
spark.ui.enabled false
"""


@needs_spark
def test_two_executors_give_the_same_tables_as_duckdb(small, tmp_path):
    out, storage = tmp_path / "out", tmp_path / "shared storage"
    command = [sys.executable, "-m", "lienhouse", "build", "--engine", "spark", "--storage-root", storage]
    command += ["--master", "local-cluster[2,1,1536]"]
    (tmp_path / "spark-defaults.conf").write_text(SPARK_DEFAULTS)
    variables = environment(small.out.with_name("small-data"), out, SPARK_CONF_DIR=str(tmp_path))
    result = subprocess.run(command, env=variables, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-4000:]
    assert list(storage.glob("*/steps.db/loan_observations/_SUCCESS"))
    shutil.rmtree(storage)

    on_spark = Build(out, 0, result.stdout)
    assert small.value("select sum(n_superseded) from quality.intake_files") > 0
    gaps = "select date_diff('month', min(month), max(month)) + 1 - count(*) as n_missing from core.loan_months"
    assert small.value(f"select max(n_missing) from ({gaps} group by lender_id, loan_id)") > 0
    listing = "select table_schema || '.' || table_name as name from information_schema.tables"
    assert set(small.query(listing)["name"]) - set(on_spark.query(listing)["name"]) == {"core.loan_months"}
    assert differing_tables(on_spark, small) == []
    loan_months = duckdb.read_parquet(str(out / "parquet" / "core" / "loan_months.parquet" / "*.parquet"))
    pd.testing.assert_frame_equal(loan_months.order("all").df(), small.query("from core.loan_months order by all"))


def test_without_the_extra_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(LienhouseError, match=r"\.\[spark\]"):
        require_spark()


def test_without_java_the_message_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: True)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(LienhouseError, match="Java 17"):
        require_spark()
