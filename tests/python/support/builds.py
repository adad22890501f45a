"""Runs dbt as a user would, in a process of its own, and reads what it leaves."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import duckdb

from support import dbt_server
from support.dbt_server import PROJECT

# The README's command, in the environment that is already running.
MAKE_BUILD = ["make", "--no-print-directory", "build", f"VENV={sys.prefix}", f"--old-file={sys.prefix}/.runtime"]


@dataclass(frozen=True)
class Build:
    out: Path
    returncode: int
    log: str

    def query(self, sql, *parameters):
        """A frame from the published database, or from the private one if the build published nothing."""
        with self.connect() as con:
            return con.execute(sql, parameters).df()

    def value(self, sql, *parameters):
        with self.connect() as con:
            [(value,)] = con.execute(sql, parameters).fetchall()
        return value

    def connect(self, private=False):
        published = self.out / "lienhouse.duckdb"
        path = published if published.exists() and not private else self.out / ".work" / "work.duckdb"
        return duckdb.connect(path, read_only=True)

    def steps(self):
        """The names of the nodes that the last `lienhouse build` ran."""
        return {step["name"] for step in json.loads((self.out / ".work" / "steps.json").read_text())["steps"]}

    def compiled(self, model):
        """The SQL that dbt ran for a model. It names its inputs as "work"."SCHEMA"."TABLE"."""
        [path] = [
            found for found in (self.out / ".work" / "target" / "compiled").rglob(f"{model}.sql") if found.is_file()
        ]
        return path.read_text()


def environment(data, out, **extra):
    variables = {
        name: value for name, value in os.environ.items() if not name.startswith(("LIENHOUSE_", "DBT_", "MAKE", "VARS"))
    }
    variables.update(
        LIENHOUSE_OUT=str(out),
        DBT_TARGET_PATH=str(out / ".work" / "target"),
        DBT_LOG_PATH=str(out / ".work" / "logs"),
        DBT_USE_COLORS="false",
        DBT_LOG_LEVEL_FILE="none",
    )
    variables.update(extra)
    return variables if data is None else {**variables, "LIENHOUSE_DATA": str(data)}


def lend_parse(out, lender=None):
    """Saves a new output folder the first parse of the project, or of whichever project built `lender`."""
    parse = out / ".work" / "target" / "partial_parse.msgpack"
    if not parse.exists():
        parse.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(lender / parse.relative_to(out) if lender else dbt_server.saved_parse(), parse)


def build_command(data, out, *options, check=True, fault=None, **variables):
    """`lienhouse build`, which runs only what is stale and leaves out subjects with no input."""
    lend_parse(out)
    code, log = dbt_server.run_command(["build", *options], environment(data, out, **variables), fault)
    assert code == 0 or not check, log[-6000:]
    return Build(out, code, log)


def start_dbt(data, out, *arguments, **variables):
    """Start the `dbt` command itself, or with no arguments `make build`."""
    lend_parse(out)
    return subprocess.Popen(
        [Path(sys.executable).with_name("dbt"), *arguments] if arguments else MAKE_BUILD,
        cwd=PROJECT,
        env=environment(data, out, **variables),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def run_dbt(data, out, *arguments, check=True, fault=None, **variables):
    """Run any dbt command, or else `make build`, on a data folder (None for the demo)."""
    if arguments:
        code, log = dbt_server.run(arguments, environment(data, out, **variables), fault)
    else:
        process = start_dbt(data, out, **variables)
        log, code = process.communicate()[0], process.returncode
    assert code == 0 or not check, log[-6000:]
    return Build(out, code, log)


def build(data, out, *arguments, **options):
    """`dbt build` without the unit tests, which do not depend on the data and run once. The demo takes `make build`."""
    dbt_arguments = ("build", "--exclude-resource-type", "unit_test", *arguments) if data or arguments else ()
    return run_dbt(data, out, *dbt_arguments, **options)
