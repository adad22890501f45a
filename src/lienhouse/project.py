"""The dbt project that comes with the package."""

import shutil
from pathlib import Path
from typing import Any

import yaml

from lienhouse.errors import OutputError

PARTS = ("analysis", "dbt_project.yml", "macros", "models", "profiles.yml", "python_models", "seeds", "tests")


def bundled_project() -> Path:
    """Its folder: inside an installed package, or else the checkout that holds this file."""
    package = Path(__file__).resolve().parent
    return package / "dbt_project" if (package / "dbt_project").is_dir() else package.parents[1]


def running_project() -> Path:
    """The folder of the project that dbt is running in this process, which need not be the working folder."""
    from dbt.flags import get_flags

    return Path(get_flags().PROJECT_DIR).resolve()


def package_folder(project: Path) -> Path:
    """Where a project has Lienhouse's models: in itself if it is a copy, and otherwise among its packages."""
    configuration = yaml.safe_load((project / "dbt_project.yml").read_bytes())
    if configuration.get("name") == "lienhouse" or (project / "models" / "panel" / "loan_observations.sql").exists():
        return project
    return project / configuration.get("packages-install-path", "dbt_packages") / "lienhouse"


def described(folder: Path, kind: str) -> list[dict[str, Any]]:
    """The models or seeds that the YAML files under a folder describe."""
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    files = (yaml.load(path.read_bytes(), loader) or {} for path in sorted(folder.rglob("*.yml")))
    return [entry for file in files for entry in file.get(kind) or []]


def copy_project(folder: Path) -> None:
    """Write an editable copy into a folder that is new or empty."""
    make_empty_folder(folder)
    for part in PARTS:
        copy_files(bundled_project() / part, folder / part)
    (folder / ".gitignore").write_text("warehouse/\ntarget/\nlogs/\n")


def make_empty_folder(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise OutputError(f"{folder} is not empty. Name a new folder, so that nothing is overwritten.")
    folder.mkdir(parents=True, exist_ok=True)


def copy_files(source: Path, target: Path) -> None:
    """Contents only: an installed package may be read-only, and the copy is for editing."""
    if source.is_file():
        shutil.copyfile(source, target)
        return
    target.mkdir(exist_ok=True)
    for path in source.iterdir():
        if path.name not in ("python", "__pycache__"):
            copy_files(path, target / path.name)
