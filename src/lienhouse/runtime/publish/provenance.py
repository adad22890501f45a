"""What a build was made with, as far as SQL cannot see it."""

import hashlib
import platform
from importlib.metadata import version

import pandas as pd

from lienhouse import __version__
from lienhouse.runtime.assumptions import assumption_files
from lienhouse.runtime.workspace import FORMAT_VERSION, Workspace

PACKAGES = (
    "dbt-core",
    "dbt-duckdb",
    "duckdb",
    "great-expectations",
    "numpy",
    "pandas",
    "scipy",
    "statsmodels",
)


def describe_environment(workspace: Workspace) -> pd.DataFrame:
    """Rows of (kind, name, value)."""
    rows = [
        ("data", "is_simulated", str(workspace.is_simulated).lower()),
        ("version", "format", str(FORMAT_VERSION)),
        ("version", "lienhouse", __version__),
        ("version", "python", platform.python_version()),
        *(("version", package, version(package)) for package in PACKAGES),
    ]
    if data := workspace.users_data:
        for path in [*assumption_files(workspace), *data.glob("mapping.y*ml")]:
            digest = hashlib.sha256(path.read_bytes()).hexdigest()
            rows.append(("input_file", path.relative_to(data).as_posix(), digest))
    return pd.DataFrame(rows, columns=["kind", "name", "value"])
