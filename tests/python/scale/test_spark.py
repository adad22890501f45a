import importlib.util
import os
import shutil
import subprocess
import sys
import time

import duckdb
import pandas as pd
import psutil
import pytest

from lienhouse.errors import LienhouseError
from lienhouse.runtime.spark.engine import require_spark
from support.builds import Build, environment, lend_parse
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


def command_of(process):
    try:
        return " ".join(process.cmdline())
    except psutil.NoSuchProcess:
        return ""


def kill_an_executor(build, once_there_is):
    """One of this build's own, as soon as the storage root shows that it is at work."""
    while build.poll() is None and not once_there_is():
        time.sleep(0.05)
    children = psutil.Process(build.pid).children(recursive=True) if build.poll() is None else []
    # Spark's short-lived helpers may have ended by now, and then have no command.
    executors = [child for child in children if "ExecutorBackend" in command_of(child)]
    if executors:
        executors[0].kill()
    return len(executors)


@needs_spark
def test_two_executors_give_the_same_tables_as_duckdb_though_one_is_killed(small, tmp_path):
    out, storage = tmp_path / "out", tmp_path / "shared storage"
    command = [sys.executable, "-m", "lienhouse", "build", "--engine", "spark", "--storage-root", storage]
    command += ["--master", "local-cluster[2,1,1536]"]
    (tmp_path / "spark-defaults.conf").write_text(SPARK_DEFAULTS)
    variables = environment(small.out.with_name("small-data"), out, SPARK_CONF_DIR=str(tmp_path))
    lend_parse(out)
    with (tmp_path / "log").open("w") as log:
        build = subprocess.Popen(command, env=variables, cwd=tmp_path, stdout=log, stderr=log)
        n_executors = kill_an_executor(build, lambda: list(storage.glob("*/steps.db/loan_observations")))
        ran_on_executors = False
        while build.poll() is None:
            ran_on_executors |= any(
                name.name.startswith("chunks-") for own in storage.iterdir() for name in own.iterdir()
            )
            time.sleep(0.05)
    printed = (tmp_path / "log").read_text()
    assert (build.returncode, n_executors, ran_on_executors) == (0, 2, True), printed[-4000:]
    assert "Lost executor" in (out / ".work" / "spark.log").read_text()
    assert list(storage.glob("*/steps.db/loan_observations/_SUCCESS"))
    shutil.rmtree(storage)

    on_spark = Build(out, 0, printed)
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
