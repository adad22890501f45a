"""What a build was made with, as far as SQL cannot see it."""

import hashlib
import platform
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

import pandas as pd
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lienhouse import __version__
from lienhouse.assumption_files import list_files
from lienhouse.digests import files_under, library_digest, project_digests
from lienhouse.host import Host
from lienhouse.intake.databases.extracts import scenario_tables
from lienhouse.intake.mapping import read_mapping
from lienhouse.project import described, package_folder, running_project
from lienhouse.runtime.inputs import PACKAGES
from lienhouse.runtime.outcome import vouched
from lienhouse.runtime.workspace import FORMAT_VERSION, Workspace


def describe_build(session: DuckDBPyConnection, host_inputs: DuckDBPyRelation) -> pd.DataFrame:
    """Rows of (kind, name, value)."""
    if host := Host.read(session, host_inputs):
        with host.folder(only=_folders_read_apart()) as folder:
            return _describe(folder, (folder / "simulated.json").is_file(), [package_folder(running_project())])
    return describe_environment(Workspace.from_environment())


def describe_environment(workspace: Workspace) -> pd.DataFrame:
    """The same, for a build from a data folder."""
    projects = dict.fromkeys([package_folder(running_project()), running_project()])
    return _describe(workspace.users_data, workspace.is_simulated, list(projects), workspace.landing)


def _describe(
    data: Path | None, is_simulated: bool, projects: Sequence[Path], landing: Path | None = None
) -> pd.DataFrame:
    """`projects` are Lienhouse's, and then the user's own if there is one."""
    rows = [
        ("data", "is_simulated", str(is_simulated).lower()),
        ("version", "format", str(FORMAT_VERSION)),
        ("version", "lienhouse", __version__),
        ("version", "python", platform.python_version()),
        *(("version", package, version(package)) for package in PACKAGES),
        ("code", "library", library_digest()),
    ]
    rows += [("refreshed", table, month.isoformat()) for table, month in vouched.months.items()]
    rows += [("data", "earlier_files", vouched.earlier_data)] if vouched.earlier_data else []
    for prefix, project in zip(("", "own "), projects, strict=False):
        rows += [("code", prefix + part, digest) for part, digest in project_digests(project).items()]
    if data:
        others = [path for name in _folders_read_apart() for path in files_under(data / name)]
        for path in [*list_files(data), *data.glob("mapping.y*ml"), *others]:
            digest = hashlib.sha256(path.read_bytes()).hexdigest()
            rows.append(("input_file", path.relative_to(data).as_posix(), digest))
        with scenario_tables(data, read_mapping(data), landing) as tables:
            rows += [("input_file", table.source.name, table.digest) for table in tables]
    return pd.DataFrame(rows, columns=["kind", "name", "value"])


def _folders_read_apart() -> list[str]:
    """The folders that Python models other than landed_files read, such as scenarios/."""
    models = described(package_folder(running_project()) / "python_models", "models")
    return sorted({name for model in models for name in model.get("config", {}).get("meta", {}).get("folders", [])})
