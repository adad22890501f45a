"""What a build was made with, as far as SQL cannot see it."""

import hashlib
import platform
from importlib.metadata import version

import pandas as pd

from lienhouse import __version__
from lienhouse.digests import files_under, library_digest, project_digests
from lienhouse.project import described, running_project
from lienhouse.runtime.assumptions import assumption_files
from lienhouse.runtime.inputs import PACKAGES
from lienhouse.runtime.workspace import FORMAT_VERSION, Workspace


def describe_environment(workspace: Workspace) -> pd.DataFrame:
    """Rows of (kind, name, value)."""
    rows = [
        ("data", "is_simulated", str(workspace.is_simulated).lower()),
        ("version", "format", str(FORMAT_VERSION)),
        ("version", "lienhouse", __version__),
        ("version", "python", platform.python_version()),
        *(("version", package, version(package)) for package in PACKAGES),
    ]
    rows.append(("code", "library", library_digest()))
    rows += [("code", part, digest) for part, digest in project_digests(running_project()).items()]
    if data := workspace.users_data:
        others = [path for name in _folders_read_apart() for path in files_under(data / name)]
        for path in [*assumption_files(workspace), *data.glob("mapping.y*ml"), *others]:
            digest = hashlib.sha256(path.read_bytes()).hexdigest()
            rows.append(("input_file", path.relative_to(data).as_posix(), digest))
    return pd.DataFrame(rows, columns=["kind", "name", "value"])


def _folders_read_apart() -> list[str]:
    """The folders that Python models other than landed_files read, such as scenarios/."""
    models = described(running_project() / "python_models", "models")
    return sorted({name for model in models for name in model.get("config", {}).get("meta", {}).get("folders", [])})
