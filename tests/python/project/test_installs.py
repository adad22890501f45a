"""The installed command, in a clean environment outside the checkout."""

import hashlib
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from lienhouse.project import PARTS
from support.builds import PROJECT, Build, environment
from support.manual import TUTORIAL, documented, tutorial_steps

pytestmark = pytest.mark.slow

UV = Path(sys.executable).with_name("uv")


def run(*command, cwd):
    variables = environment(None, cwd)
    for name in ("PYTHONPATH", "VIRTUAL_ENV", "LIENHOUSE_OUT", "DBT_TARGET_PATH", "DBT_LOG_PATH"):
        variables.pop(name, None)
    result = subprocess.run([str(part) for part in command], cwd=cwd, env=variables, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-3000:] + result.stderr[-3000:]
    return result.stdout


def install(requirement, home):
    """The folder of commands of a new environment that holds the package and its declared dependencies alone."""
    run(UV, "venv", "--python", sys.executable, home / "venv", cwd=home)
    pins = ("--constraint", PROJECT / "requirements.txt")
    run(UV, "pip", "install", "--python", home / "venv" / "bin" / "python", *pins, requirement, cwd=home)
    return home / "venv" / "bin"


def fingerprint(folder):
    return {path: hashlib.sha256(path.read_bytes()).digest() for path in folder.rglob("*") if path.is_file()}


def git_url(source):
    """Of a repository that holds the project's files as they now are."""
    source.mkdir()
    for part in (*PARTS, "src", "pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        (shutil.copytree if (PROJECT / part).is_dir() else shutil.copy)(PROJECT / part, source / part)
    identity = ("-c", "user.name=Lienhouse", "-c", "user.email=tests@example.org", "-c", "commit.gpgsign=false")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "--message", "Snapshot")):
        run("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


def check_what_the_tutorial_says(home, printed):
    build = Build(home / "warehouse", 0, "")
    stages = build.query("from provisions.totals where standard = 'ifrs9' order by stage")
    months = pd.read_excel(home / "my-bank" / "book.xlsx", "Month ends", header=2, engine="calamine")
    live = months[(months["Month End"] == "2019-12-31") & (months["Status"] == "Live")]
    assert stages["exposure"].sum() == pytest.approx(live["Balance"].sum())
    assert f"{len(live)} loans at December 2019" in TUTORIAL
    assert f"{len(live)} loans at December 2019" in printed["build"]
    shown = re.search(r"IFRS 9 provision +([\d,]+)", TUTORIAL)[1]
    assert stages["allowance"].sum() == pytest.approx(float(shown.replace(",", "")), rel=0.1)
    assert stages["allowance"][0] < stages["allowance"].sum() / 2
    assert build.value("select check_name from quality.checks where rank = 1") == "projection_rests_on_the_book"
    assert re.search(r"stage_reason +pd_increase", printed["explain"])


def test_the_installed_package_runs_the_tutorial_and_writes_only_to_its_output(tmp_path):
    """Installing from a git URL builds the wheel and installs that, so this covers both ways."""
    commands = install(git_url(tmp_path / "source"), tmp_path)
    [project] = (tmp_path / "venv").rglob("lienhouse/dbt_project")
    before = fingerprint(project)
    (elsewhere := tmp_path / "elsewhere").mkdir()

    printed = {}
    for step in tutorial_steps():
        if isinstance(step, str):
            (elsewhere / "my-bank" / "mapping.yml").write_text(step)
        elif step[0] != "inspect":  # test_tutorial.py runs that on a smaller book
            printed[step[0]] = run(commands / "lienhouse", *step, cwd=elsewhere)

    check_what_the_tutorial_says(elsewhere, printed)
    assert str(elsewhere / "warehouse" / "report.html") in printed["build"]
    assert sorted(path.name for path in elsewhere.iterdir()) == ["my-bank", "provision.xlsx", "warehouse"]
    assert fingerprint(project) == before

    run(commands / "lienhouse", *documented("lienhouse init"), cwd=tmp_path)
    assert (tmp_path / "my-project" / "dbt_packages" / "lienhouse").resolve() == project.resolve()
    assert (tmp_path / "my-project" / "models" / "lending_by_year.sql").exists()

    # BI drivers lag behind, so the file must open in a client of the last major release.
    run(UV, "pip", "install", "--python", sys.executable, "--target", tmp_path / "old", "duckdb==1.1.3", cwd=tmp_path)
    count_rows = """
import duckdb, sys
con = duckdb.connect(sys.argv[1], read_only=True)
tables = con.sql("select schema_name || '.' || table_name from duckdb_tables()").fetchall()
print(duckdb.__version__, {name: len(con.sql(f"from {name}").fetchall()) for (name,) in tables}["core.loan_months"])
"""
    database = elsewhere / "warehouse" / "lienhouse.duckdb"
    n_rows = Build(database.parent, 0, "").value("select count(*) from core.loan_months")
    assert run(sys.executable, "-c", count_rows, database, cwd=tmp_path / "old").split() == ["1.1.3", str(n_rows)]
