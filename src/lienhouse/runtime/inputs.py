"""All that a build depends on, found without starting dbt."""

import platform
import uuid
from dataclasses import dataclass, field
from functools import cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

from lienhouse.digests import FileDigests, digest_files, digest_of, files_under, library_digest
from lienhouse.errors import InputError
from lienhouse.macros import Macros
from lienhouse.runtime.databases import DatabaseRows
from lienhouse.runtime.workspace import Workspace

# The libraries that compute the figures. Their versions are in meta.provenance.
PACKAGES = ("dbt-core", "dbt-duckdb", "duckdb", "great-expectations", "numpy", "pandas", "scipy", "statsmodels")
_PATH_KEYS = {
    "model-paths": ["models"],
    "seed-paths": ["seeds"],
    "macro-paths": ["macros"],
    "test-paths": ["tests"],
    "snapshot-paths": ["snapshots"],
}


@dataclass
class BuildInputs:
    workspace: Workspace
    project: Path
    given: dict[str, Any]  # the settings on the command line
    databases: DatabaseRows = field(default_factory=DatabaseRows)

    @cached_property
    def configuration(self) -> dict[str, Any]:
        return read_yaml((self.project / "dbt_project.yml").read_text(encoding="utf-8"), "dbt_project.yml")

    @cached_property
    def packages(self) -> list[Path]:
        folder = self.project / self.configuration.get("packages-install-path", "dbt_packages")
        return sorted(path.parent for path in folder.glob("*/dbt_project.yml"))

    @cached_property
    def macros(self) -> Macros:
        return Macros.read(self.project, *self.packages)

    @cached_property
    def settings(self) -> dict[str, Any]:
        """The value of each variable, as dbt will find it."""
        stated = self.configuration.get("vars") or {}
        values = {name: rule["default"] for name, rule in self.macros.settings.items()}
        for scope in (stated, stated.get("lienhouse"), stated.get(self.configuration.get("name")), self.given):
            values |= scope if isinstance(scope, dict) else {}
        # A value with Jinja in it may read the environment, so it never counts as unchanged.
        return {name: [value, uuid.uuid4().hex] if "{{" in str(value) else value for name, value in values.items()}

    @cached_property
    def platform(self) -> str:
        """What every node depends on, apart from the project's own files."""
        versions = [platform.python_version(), *map(version, (*PACKAGES, "pyarrow"))]
        workspace = self.workspace
        storage = workspace.spark_storage if workspace.engine == "spark" else None
        profile = self.project / "profiles.yml"
        return digest_of(
            library_digest(), versions, workspace.out, storage, profile.read_bytes() if profile.exists() else None
        )

    @cached_property
    def data(self) -> dict[str, str]:
        return self.read_data()

    def read_data(self) -> dict[str, str]:
        """The digest of each file in the data folder, by its path there, and of each table read from a database."""
        folder = self.workspace.data
        digests = FileDigests(self.workspace.landing / "digests.json")
        files = [path for path in files_under(folder) if not self.databases.owns(path)]
        found = {path.relative_to(folder).as_posix(): _digest(digests, path) for path in files}
        digests.save()
        return found | self.databases.digests

    def read_code(self) -> str:
        """One digest of the project's files, and its packages'."""
        folders = [name for key, usual in _PATH_KEYS.items() for name in self.configuration.get(key, usual)]
        parts = [self.project / name for name in ("dbt_project.yml", *folders)]
        parts += [
            package / name for package in self.packages for name in ("dbt_project.yml", *folders, "python_models")
        ]
        files = (path for part in parts for path in files_under(part) if path.is_file())
        return digest_files(self.project, (path for path in files if "tests/python/" not in path.as_posix()))

    def whole(self, data: dict[str, str]) -> str:
        """One digest of it all, with the project's files as they are at this moment."""
        return digest_of(self.platform, self.read_code(), self.settings, data, self.workspace.is_simulated)


def read_yaml(text: str, what: str) -> dict[str, Any]:
    try:
        values = yaml.safe_load(text)
    except yaml.YAMLError as error:
        raise InputError(f"{what} is not valid YAML: {error}") from None
    if values is not None and not isinstance(values, dict):
        raise InputError(f"{what} must give names and values, as in '{{impaired_days: 60}}'.")
    return values or {}


def _digest(digests: FileDigests, path: Path) -> str:
    """A file that cannot be hashed counts as changed. If it is an input, its reader will say what is wrong."""
    try:
        return digests.of(path) if path.is_file() else uuid.uuid4().hex
    except OSError:
        return uuid.uuid4().hex
