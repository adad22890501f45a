"""Runs dbt, or the `lienhouse` command, without paying for the imports and the parse each time.

A helper process does both once, and forks. It can also kill a run, or fill its disk, at a chosen model.
"""

import contextlib
import gc
import importlib
import multiprocessing
import os
import pkgutil
import resource
import signal
import sys
import threading
import time
import traceback
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[3]
# The helpers share one parse, which dbt brings up to date.
PARSED = PROJECT / "target" / "tests"
# A run that hangs fails its test, instead of stalling the suite.
MOST_SECONDS = 600


@dataclass(frozen=True)
class InjectedFault:
    """What befalls a run, some seconds after a model starts."""

    kind: str  # kill or full_disk
    model: str
    delay: float = 0
    once_there_is: Path | None = None

    def __call__(self, event):
        if event.info.name == "NodeExecuting" and event.data.node_info.node_name == self.model:
            threading.Timer(self.delay, self._strike).start()

    def _strike(self):
        while self.once_there_is and not self.once_there_is.exists():
            time.sleep(0.002)
        if self.kind == "kill":
            os.kill(os.getpid(), signal.SIGKILL)
        # No file can now be written past its first bytes.
        resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512))


def run(arguments, environment, fault=None):
    """The exit code and the log of a dbt command, in a process of its own."""
    return _helper().submit(_fork, list(arguments), environment, fault, PROJECT, _dbt).result()


def run_command(arguments, environment, fault=None):
    """The same for the `lienhouse` command."""
    return _helper().submit(_fork, list(map(str, arguments)), environment, fault, PROJECT, _command).result()


def run_in(folder, arguments, environment):
    """The same for dbt in another project's folder."""
    return _helper().submit(_fork, list(map(str, arguments)), environment, None, folder, _other_dbt).result()


def saved_parse():
    """The file from which a dbt process of the usual kind can start quickly."""
    _helper().submit(os.getpid).result()
    return PARSED / "partial_parse.msgpack"


@cache
def _helper():
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), initializer=_parse)


@cache
def _parse():
    gc.disable()
    from dbt.cli.main import dbtRunner
    from dbt_common.clients.jinja import template_cache
    from filelock import FileLock

    import lienhouse
    from lienhouse.projection import project
    from lienhouse.runtime.dbt_shortcuts import skip_query_events, take_shortcuts
    from support.projection import random_book, rich_model

    take_shortcuts()
    os.chdir(PROJECT)
    PARSED.mkdir(parents=True, exist_ok=True)
    with FileLock(PARSED / "lock"):
        # The static parser starts threads, and a fork that used it again would wait for them for ever.
        options = ["--quiet", "--no-static-parser", "--no-write-json"]
        options += ["--target-path", str(PARSED), "--log-path", str(PARSED)]
        parsed = dbtRunner().invoke(["parse", *options])
    assert parsed.success, parsed.exception
    for macro in parsed.result.macros.values():
        template_cache.get_node_template(macro)
    for module in pkgutil.walk_packages(lienhouse.__path__, "lienhouse."):
        if not module.name.endswith(("__main__", "spark.worker", "dbt_project")):
            importlib.import_module(module.name)
    skip_query_events()
    # Loaded once here, the kernel is ready in every fork.
    project(rich_model(), random_book(1))
    gc.freeze()
    gc.enable()
    return parsed.result


def _fork(arguments, environment, fault, folder, command):
    # A pipe, which a full disk does not stop.
    reading, writing = os.pipe()
    with os.fdopen(reading, errors="replace") as log:
        if child := os.fork():
            os.close(writing)
            printed = log.read()
            return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), printed
        code = 2
        signal.alarm(MOST_SECONDS)
        try:
            for stream in (1, 2):
                os.dup2(writing, stream)
            # The old stream was opened on pytest's file, and would try to seek in the pipe.
            sys.stdout = os.fdopen(1, "w", buffering=1, closefd=False)
            os.chdir(folder)
            os.environ.clear()
            os.environ.update(environment)
            code = command(arguments, fault)
        except BaseException:
            traceback.print_exc()
        finally:
            with contextlib.suppress(OSError):
                sys.stdout.flush()
                sys.stderr.flush()
            os._exit(code)


def _dbt(arguments, fault):
    from dbt.cli.main import dbtRunner

    # The tests' own workers fill the cores, so a second thread would only fight the first. `lienhouse build` has two.
    threads = ["--threads", "1"] * (arguments[0] in ("build", "run", "test"))
    return 0 if dbtRunner(_parse(), [fault] if fault else []).invoke([*arguments, *threads]).success else 1


def _other_dbt(arguments, fault):
    from dbt.cli.main import dbtRunner

    return 0 if dbtRunner().invoke(arguments).success else 1


def _command(arguments, fault):
    from lienhouse.commands.cli import main
    from lienhouse.runtime.progress import Progress

    if fault:
        show = Progress.__call__
        Progress.__call__ = lambda progress, event: (fault(event), show(progress, event))
    return main(arguments)
