"""Builds the intake and the panel many times over, and can kill a build or fill its disk at a chosen step.

One helper process imports and parses once, and forks for each build.
"""

import gc
import multiprocessing
import os
import resource
import shutil
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

import duckdb

from support.builds import PROJECT, Build
from support.changing_register import ChangingRegister

SELECTION = ("+path:models/panel", "+defaults")
_helper = {}


@dataclass(frozen=True)
class Mishap:
    """What befalls a build, some seconds after a model starts."""

    kind: str  # kill or full_disk
    model: str
    delay: float = 0

    def __call__(self, event):
        if event.info.name == "NodeExecuting" and event.data.node_info.node_name == self.model:
            threading.Timer(self.delay, self._strike).start()

    def _strike(self):
        if self.kind == "kill":
            os.kill(os.getpid(), signal.SIGKILL)
        # No file can now be written past its first bytes.
        resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512))


class PanelBuilder:
    """`first` is a full build of an unchanged register, which also warms the helper's caches."""

    def __init__(self, home):
        self._log = home / "last.log"
        self._pool = ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
        register = ChangingRegister(home / "data", seed=0)
        self.order = self._pool.submit(_prepare, home, register.folder, register.settings).result()
        self.first = Build(home / "first", 0, "")

    def build(self, register, out, mishap=None, selection=SELECTION):
        status = self._pool.submit(_fork, self._log, register.folder, out, register.settings, selection, mishap)
        build = Build(out, status.result(), self._log.read_text())
        assert (build.returncode == 0) == (mishap is None), build.log
        return build

    def redo(self, build, full, out):
        """A copy of a build, with every SQL model made again from the landed files by the SQL of a full one."""
        (out / ".work").mkdir(parents=True)
        for path in (build.out / ".work").glob("work.duckdb*"):
            shutil.copy(path, out / ".work")
        with duckdb.connect(out / ".work" / "work.duckdb") as con:
            views = {name for (name,) in con.sql("select view_name from duckdb_views()").fetchall()}
            for name, relation in self.order:
                if name not in views:
                    con.execute(f"create or replace table {relation} as {full.compiled(name)}")
        return Build(out, 0, "")

    def close(self):
        self._pool.shutdown()


def _prepare(home, data, settings):
    """Gives the SQL models in the order that they ran."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    os.chdir(PROJECT)
    options = ["--log-level-file", "none", "--log-level", "error", "--log-path", str(home), "--no-write-json"]
    manifest = dbtRunner().invoke(["parse", *options, "--target-path", str(home / "target")]).result
    _helper.update(options=options, manifest=manifest.deepcopy())
    result = _build(data, home / "warm", settings, SELECTION, None)
    assert result.success, result.exception
    DuckDBConnectionManager.close_all_connections()
    shutil.copytree(home / "warm", home / "first")
    _helper.update(manifest=manifest)
    # A fork has none of the first database's threads, so it must never try to close that database.
    gc.freeze()
    models = [step.node for step in result.result if step.node.resource_type == "model"]
    return [(node.name, node.relation_name) for node in models if node.language == "sql" and node.relation_name]


def _fork(log, *arguments):
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    status = 1
    try:
        for stream in (1, 2):
            os.dup2(os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC | os.O_APPEND), stream)
        result = _build(*arguments)
        status = 0 if result.success else 1
        print(result.exception or "", flush=True)
    finally:
        os._exit(status)


def _build(data, out, settings, selection, mishap):
    from dbt.cli.main import dbtRunner

    os.environ.update(LIENHOUSE_DATA=str(data), LIENHOUSE_OUT=str(out))
    arguments = ["build", *_helper["options"], "--target-path", str(out / ".work" / "target")]
    arguments += ["--resource-type", "model", "seed", "--vars", str(settings), "--select", *selection]
    return dbtRunner(_helper["manifest"], [mishap] if mishap else []).invoke(arguments)
