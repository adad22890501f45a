import contextlib
import gc
import os
import shlex
from pathlib import Path

import pytest
from filelock import FileLock, Timeout
from hypothesis import HealthCheck, settings

from support import dbt_server
from support.builds import PROJECT, Build, build, build_command
from support.register import write_small

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=25,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
# The libraries hold millions of long-lived objects, which the default thresholds would scan over and over.
gc.set_threshold(100_000, 20, 100)

FEWER_DRAWS = ("--vars", "{migration_bootstrap_draws: 5000}")
# A test may also name its build as a parameter, and ask for it as it runs.
SLOW_FIXTURES = {"build_once", "shared", "demo", "small", "us_agency", "us_rmbs", "us_households"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        named = item.callspec.params.values() if hasattr(item, "callspec") else ()
        if SLOW_FIXTURES & {*item.fixturenames, *(value for value in named if isinstance(value, str))}:
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def keep_dbt_out_of_quick_tests(request, monkeypatch):
    if not request.node.get_closest_marker("slow"):
        monkeypatch.setattr(dbt_server, "_helper", lambda: pytest.fail("A test that runs dbt must be marked slow."))


@pytest.fixture(scope="session")
def shared():
    """The real files and reference answers, which may not be redistributed."""
    folder = PROJECT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("needs the real files and reference answers in ../shared")
    return folder


@pytest.fixture(scope="session")
def build_once(tmp_path_factory):
    """Builds a named data folder once for all tests and workers. `data` may be a function that writes one.

    While working on one mart, set TEST_BUILDS to a folder that keeps the builds between runs (delete one to
    redo it), and TEST_BUILD_ARGS to a dbt selection.
    """
    base = tmp_path_factory.getbasetemp()
    home = Path(os.environ.get("TEST_BUILDS") or (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base))
    home.mkdir(parents=True, exist_ok=True)

    def once(name, data, *arguments, timeout=-1, builder=build):
        out, log = home / name, home / name / "build.log"
        with FileLock(home / f"{name}.lock", timeout=timeout):
            if not log.exists():
                if callable(data):
                    folder = home / f"{name}-data"
                    folder.mkdir(exist_ok=True)
                    data(folder)
                    data = folder
                result = builder(
                    data, out, *arguments, *shlex.split(os.environ.get("TEST_BUILD_ARGS", "")), check=False
                )
                log.write_text(f"{result.returncode}\n{result.log}")
        returncode, text = log.read_text().split("\n", 1)
        assert returncode == "0", text[-6000:]
        return Build(out, 0, text)

    return once


@pytest.fixture(scope="session")
def demo(build_once):
    return build_once("demo", None)


@pytest.fixture(scope="session")
def build_real(build_once, shared):
    """Builds a folder of real files. While another worker is at it, this one builds the others instead of waiting."""

    def build_folder(name, **options):
        # Plain dbt runs every subject, with or without input. One folder is enough to show that it can.
        builder = build if name == "us_households" else build_command
        return build_once(name, shared / "data" / name.replace("_", "-"), *FEWER_DRAWS, builder=builder, **options)

    def real(name):
        with contextlib.suppress(Timeout):
            return build_folder(name, timeout=1)
        for other in ("us_agency", "us_rmbs", "us_households"):
            with contextlib.suppress(Timeout):
                build_folder(other, timeout=0)
        return build_folder(name)

    return real


@pytest.fixture(scope="session")
def us_agency(build_real):
    return build_real("us_agency")


@pytest.fixture(scope="session")
def us_rmbs(build_real):
    return build_real("us_rmbs")


@pytest.fixture(scope="session")
def us_households(build_real):
    return build_real("us_households")


@pytest.fixture(scope="session")
def small(build_once):
    """A few hundred loans with gaps, a restatement and markup in the lenders' names."""
    return build_once("small", write_small)
